// Boxes and arrows, with a legend. The boxes are ordinary elements, so they take the keyboard.
import { fill, h, svg } from '../base/dom.js';
import { colourOf, cycleMark, describe, hrefOf, subtitleOf, tagLabel, titleOf } from './labels.js';
import { createViewport } from './viewport.js';

const MOST_IN_LEGEND = 14;
const MOST_TYPES = 2;

const sizeOf = (element) => ({ width: element?.offsetWidth ?? 0, height: element?.offsetHeight ?? 0 });

function place(element, { x, y }) {
  element.style.left = `${x}px`;
  element.style.top = `${y}px`;
}

function heads() {
  return svg('defs', ['plain', 'cycle'].map((kind) => svg(`marker.${kind}`, {
    id: `head-${kind}`, viewBox: '0 0 8 8', refX: 1, refY: 4, markerWidth: 8, markerHeight: 8,
    markerUnits: 'userSpaceOnUse', orient: 'auto-start-reverse',
  }, svg('path', { d: 'M0 0.5 8 4 0 7.5z' }))));
}

/** Two links that differ only in their direction become one. */
function paired(links) {
  const kept = new Map();
  for (const link of links) {
    const opposite = kept.get(JSON.stringify([link.to, link.from, link.title]));
    if (opposite) {
      opposite.isMutual = true;
    } else {
      kept.set(JSON.stringify([link.from, link.to, link.title]), { ...link });
    }
  }
  return [...kept.values()];
}

function arrowOf(link) {
  const { label, title, onCycle, isFaint, isMutual } = link;
  const kind = onCycle ? 'cycle' : 'plain';
  const head = `url(#head-${kind})`;
  return {
    ...link,
    line: svg(`path.line.${isFaint ? 'faint' : kind}`, { 'marker-end': head, 'marker-start': isMutual && head }),
    text: label ? h(`bdi.arrow-label.${kind}`, { title }, label) : null,
  };
}

/** An arrow's label, which names the first few of its types. */
export function typesLabel(types) {
  const rest = types.length - MOST_TYPES;
  return { label: types.slice(0, MOST_TYPES).join(', ') + (rest > 0 ? ` +${rest}` : ''), title: types.join('\n') };
}

/** A node's box, between whatever is to stand before and after its name. */
export function nodeBox(card, { isMain = false, before = null, after = null } = {}) {
  const isNameless = (card.name ?? card.id ?? card.detail) === null;
  const [title, ...below] = isNameless ? [card.tag, `#${card.node}`] : [titleOf(card), card.tag, subtitleOf(card)];
  const element = h(isMain ? '.box.main' : '.box', colourOf(card.tag), before,
    h('a.box-text', { href: hrefOf(card), title: describe(card), 'data-key': `node ${card.node}` },
      h('span.box-title', h('bdi', title), card.onCycle && cycleMark()),
      h('span.box-subtitle', below.filter(Boolean).map((text, index) => [index > 0 && ' · ', h('bdi', text)]))),
    after);
  return { key: card.node, tag: card.tag, onCycle: card.onCycle, element };
}

/** `layOut` is one of the layouts. */
export function createDrawing(label, layOut) {
  const canvas = h('.canvas');
  const viewport = createViewport(canvas, label);
  const legend = h('.legend');

  function showLegend(boxes, arrows) {
    const tags = [...new Set(boxes.map((box) => box.tag).filter(Boolean))];
    fill(legend, tags.slice(0, MOST_IN_LEGEND).map(tagLabel),
      tags.length > MOST_IN_LEGEND && h('span', `and ${tags.length - MOST_IN_LEGEND} more`),
      [...boxes, ...arrows].some((each) => each.onCycle) && h('span.cycle-key', cycleMark(), 'on a cycle'));
  }

  /** Pointing at a box, or giving it the focus, picks out its arrows. */
  function pickOut(box, arrows) {
    const mark = (isOn) => () => arrows.filter(({ from, to }) => from === box.key || to === box.key)
      .forEach(({ line, text }) => [line, text].forEach((each) => each?.classList.toggle('picked', isOn)));
    ['pointerenter', 'focusin'].forEach((name) => box.element.addEventListener(name, mark(true)));
    ['pointerleave', 'focusout'].forEach((name) => box.element.addEventListener(name, mark(false)));
  }

  return {
    element: h('.drawing', viewport.element, h('.drawing-foot', legend, viewport.controls)),

    /**
     * Call this once the element is in the page. A box has a `key` and an `element`. An arrow leads
     * `from` one key `to` another, and may have `label`, `title`, `onCycle` and `isFaint`.
     */
    draw(boxes, links, focus) {
      const arrows = paired(links).map(arrowOf);
      const lines = svg('svg.lines', { 'aria-hidden': true }, heads(), arrows.map(({ line }) => line));
      fill(canvas, lines, arrows.map(({ text }) => text), boxes.map(({ element }) => element));

      const places = new Map(boxes.map(({ key }, index) => [key, index]));
      const layout = layOut(
        boxes.map(({ element }) => sizeOf(element)),
        arrows.map(({ from, to, isMutual, text }) =>
          ({ from: places.get(from), to: places.get(to), isMutual, ...sizeOf(text) })),
        viewport.element.offsetWidth);
      boxes.forEach((box, index) => {
        place(box.element, layout.boxes[index]);
        box.element.style.minWidth = `${layout.boxes[index].width}px`;
        pickOut(box, arrows);
      });
      arrows.forEach(({ line, text }, index) => {
        line.setAttribute('d', layout.arrows[index].path);
        if (text) {
          place(text, layout.arrows[index]);
        }
      });
      showLegend(boxes, arrows);
      viewport.show(layout, layout.boxes[places.get(focus) ?? 0]);
    },
  };
}
