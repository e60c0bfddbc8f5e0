// The drawing around a node. Each `open` in the URL draws some neighbours on one side of a node.
import { here, nodeOf, nodeParts, whole } from '../base/address.js';
import { fill, h } from '../base/dom.js';
import { compact, number } from '../base/format.js';
import { loader } from '../base/loader.js';
import { createDrawing, nodeBox, typesLabel } from './drawing.js';
import { titleOf } from './labels.js';
import { inRanks } from './layout.js';

const SIDES = ['in', 'out'];
const FEW = 7;
const MORE = 10;

function openingsIn(address) {
  return address.all('open').filter(([side]) => SIDES.includes(side))
    .map(([side, shown, ...node]) => ({ side, count: whole(shown, FEW), at: nodeOf(node) }));
}

export function neighboursPanel(view) {
  const drawing = createDrawing('The node and its neighbours', inRanks);
  const body = h('.panel-body');
  const advice = h('span.total');
  let lastOpened = null;

  /** Draws so many neighbours on a side, or none. `written` are the URL's openings, with their nodes. */
  function open(written, card, side, shown) {
    const opening = { side, count: shown, at: card, node: card.node };
    const isSame = (each) => each.node === card.node && each.side === side;
    const next = written.some(isSame) ? written.map((each) => (isSame(each) ? opening : each)) : [...written, opening];
    lastOpened = card.node;
    here().with({
      open: next.filter((each) => each.count > 0 && each.node >= 0)
        .map((each) => [each.side, each.count, ...nodeParts(each.at)]),
    }).go();
  }

  function render(answer, question) {
    const openings = question.openings.map((opening, index) => ({ ...opening, node: answer.opened[index] }));
    const written = openings.slice(SIDES.length);
    const [centre] = answer.cards;
    const boxes = [];
    const arrows = answer.links.map(({ source, target, types, onCycle }) =>
      ({ from: source, to: target, onCycle, ...typesLabel(types) }));

    function sideOf(card, side) {
      const all = answer[side][card.node] ?? 0;
      const left = all - answer.links.filter((link) => link[side === 'out' ? 'source' : 'target'] === card.node).length;
      const opening = openings.findLast((each) => each.node === card.node && each.side === side);
      if (opening && left > 0) {
        const key = `more ${side} ${card.node}`;
        const onclick = () => open(written, card, side, opening.count + MORE);
        const element = h('button.box.rest', { 'data-key': key, disabled: answer.isFull, onclick }, `${number(left)} more`);
        boxes.push({ key, element });
        arrows.push(side === 'out' ? { from: card.node, to: key, isFaint: true } : { from: key, to: card.node, isFaint: true });
      }
      const what = side === 'out' ? `what ${titleOf(card)} links to` : `what links to ${titleOf(card)}`;
      const title = `${opening ? 'Hide' : 'Draw'} ${what}`;
      return card !== centre && (opening || left > 0) ? h(`button.expander.${side}`, {
        title, 'aria-label': title, 'aria-expanded': Boolean(opening), 'data-key': `${side} ${card.node}`,
        onclick: () => open(written, card, side, opening ? 0 : FEW),
      }, opening ? '−' : `+${compact(left)}`) : null;
    }

    const nodes = answer.cards.map((card) =>
      nodeBox(card, { isMain: card === centre, before: sideOf(card, 'in'), after: sideOf(card, 'out') }));
    if (!drawing.element.isConnected) {
      fill(body, drawing.element);
    }
    drawing.draw([...nodes, ...boxes], arrows, lastOpened ?? centre.node);
    lastOpened = null;
    fill(advice, adviceOn(answer));
  }

  const load = loader(body, 'neighbours', view, render);
  return {
    element: h('section.panel.neighbours', h('.panel-head', h('h2', 'Neighbours'), advice), body),
    show(at, address) {
      const openings = [...SIDES.map((side) => ({ side, count: FEW, at })), ...openingsIn(address)];
      load(at && { at, openings, narrowing: { ...address.narrowing(), depth: 0 } });
    },
  };
}

function adviceOn({ links, isFull }) {
  if (isFull) {
    return 'The drawing is full. Hide a part, or go to another node.';
  }
  return links.length === 0 ? 'It has none over these edges.' : 'A + draws more; a name leads to its node.';
}
