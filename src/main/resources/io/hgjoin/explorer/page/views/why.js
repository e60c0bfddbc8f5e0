// Why one node leads to another: a shortest path between them.
import { here } from '../base/address.js';
import { fill, h } from '../base/dom.js';
import { count, number } from '../base/format.js';
import { graph } from '../base/graph.js';
import { icon } from '../base/icons.js';
import { loader } from '../base/loader.js';
import { hint, notice } from '../base/notices.js';
import { createDrawing, nodeBox, typesLabel } from '../parts/drawing.js';
import { titleOf } from '../parts/labels.js';
import { inRows } from '../parts/layout.js';
import { edgeTypeMenu } from '../parts/narrowing.js';
import { nodePicker } from '../parts/node-picker.js';
import { sqlPanel } from '../parts/sql-panel.js';

const swapped = (address) => address.with({ from: address.node('to'), to: address.node('from') });

function noPath({ leadsBack, leadsOverOtherTypes }) {
  return notice('path', 'No path leads there',
    !leadsBack && !leadsOverOtherTypes && hint('None leads the other way, either.'),
    leadsOverOtherTypes && [hint('One does over other edge types.'),
      h('a.button', { href: here().with({ via: null }).href }, 'Follow all edges')],
    leadsBack && [hint('One leads the other way.'), h('a.button', { href: swapped(here()).href }, icon('swap'), 'Show that one')]);
}

/** A box for each step, so that a cycle ends where it began. A long path has a gap in its middle. */
function pathDrawing({ length, cards, links }) {
  const boxes = cards.map((card, step) =>
    ({ ...nodeBox(card, { isMain: step === 0 || step === cards.length - 1 }), key: step, node: card.node }));
  const hidden = length + 1 - cards.length;
  if (hidden > 0) {
    boxes.splice(cards.length / 2, 0, { key: 'gap', element: h('.box.rest', `${number(hidden)} more`) });
  }
  const arrows = boxes.slice(1).map((box, index) => {
    const link = links.find(({ source, target }) => source === boxes[index].node && target === box.node);
    const looks = link ? { onCycle: link.onCycle, ...typesLabel(link.types) } : { isFaint: true };
    return { from: boxes[index].key, to: box.key, ...looks };
  });
  return { boxes, arrows };
}

export function whyView(signal) {
  const view = { signal, sql: sqlPanel() };
  const drawing = createDrawing('The path', inRows);
  const [body, total] = [h('.panel-body'), h('span.total')];
  const types = edgeTypeMenu();
  const swap = h('a.button.square', { 'aria-label': 'Swap the two', title: 'Swap the two' }, icon('swap'));

  const [from, to] = [['from', 'From'], ['to', 'To']].map(([name, label]) => {
    const picker = nodePicker({ label: `${label}: an id or a name`, onPick: (card) => here().with({ [name]: card }).go() });
    // The path's own statements say enough, so those that name its ends are not shown.
    const load = loader(picker.element, 'node', { signal, sql: sqlPanel() }, ({ address, card }, { at }) => {
      picker.show(card ? titleOf(card) : at.id);
      here().with({ [name]: address ?? at }).settle();
    }, () => picker.show(''));
    return { ...picker, load };
  });

  const load = loader(body, 'why', view, (answer) => {
    fill(total, answer.cards && count(answer.length, 'edge'));
    fill(body, answer.cards ? drawing.element : noPath(answer));
    if (answer.cards) {
      const { boxes, arrows } = pathDrawing(answer);
      drawing.draw(boxes, arrows, 0);
    }
  });

  return {
    element: h('.view.why',
      h('.heading', h('h1', 'Why does one lead to the other?')),
      h('.tools.ends', from.element, swap, to.element, types.element),
      h('.columns',
        h('section.panel', h('.panel-head', h('h2', 'A shortest path'), total), body),
        h('aside.stack', view.sql.element))),

    show(address) {
      const ends = { from: address.node('from'), to: address.node('to') };
      const narrowing = { ...address.narrowing(), depth: 0 };
      graph.entitle('Why');
      types.show(narrowing.via);
      swap.href = swapped(address).href;
      for (const [picker, at] of [[to, ends.to], [from, ends.from]]) {
        picker.load(at && { at });
        if (!at) {
          picker.show('');
          picker.focus();
        }
      }
      load(ends.from && ends.to && { ...ends, narrowing });
      if (!ends.from || !ends.to) {
        fill(total);
        fill(body, notice('path', ends.from || ends.to ? 'Choose the other end' : 'Choose two nodes',
          hint('A shortest chain of edges from the first to the second is drawn here.')));
      }
    },
  };
}
