// What lies on one side of a node: a count for each tag, and the nodes of one tag.
import { addressOf } from '../base/address.js';
import { fill, h } from '../base/dom.js';
import { count, number, sum } from '../base/format.js';
import { graph } from '../base/graph.js';
import { loader } from '../base/loader.js';
import { errorNotice, hint } from '../base/notices.js';
import { colourOf, tagLabel } from './labels.js';
import { nodeList } from './node-list.js';

const FEW = 6;

function whyLink(card, { at, side, narrowing }) {
  const [from, to] = side === 'out' ? [at, card] : [card, at];
  const href = addressOf('why', { from, to, via: narrowing.via }).href;
  return h('a.why-link', { href, title: 'Show a shortest path' }, 'Why?');
}

function nothing({ side, narrowing }) {
  const text = side === 'out' ? 'It reaches nothing' : 'Nothing reaches it';
  return hint(text, narrowing.via.length > 0 ? ' over these edge types.' : '.');
}

export function reachPanel(view, side) {
  const total = h('span.total');
  const body = h('.tag-counts', { tabindex: -1 });
  const load = loader(body, 'reach', view, (counts, around) => {
    const rank = ({ tag }) => (tag === around.at.tag ? -1 : graph.ranks.get(tag));
    counts.sort((a, b) => rank(a) - rank(b));
    fill(total, count(sum(counts, (each) => each.nodes), 'node'));
    render(counts, around, counts[0], counts.length <= FEW + 1);
  }, (error) => {
    fill(total);
    list.show(null);
    fill(body, errorNotice(error));
  });
  const list = nodeList(view, whyLink);

  function render(counts, around, open, showsAll) {
    const most = Math.max(...counts.map((each) => each.nodes));
    const row = (each) => [
      h('button.tag-count', {
        ...colourOf(each.tag), '--share': each.nodes / most, 'aria-expanded': each === open, 'data-key': each.tag,
        onclick: () => render(counts, around, each === open ? null : each, showsAll),
      }, tagLabel(each.tag), h('span.bar'), h('span.figure', number(each.nodes))),
      each === open && list.element,
    ];
    fill(body, counts.length === 0 && nothing(around), (showsAll ? counts : counts.slice(0, FEW)).map(row),
      !showsAll && h('button.quiet.more', { onclick: () => render(counts, around, open, true) },
        `${counts.length - FEW} more tags`));
    list.show(open?.tag ?? null, open?.nodes, around);
  }

  return {
    element: h(`section.panel.reach-${side}`, h('.panel-head', h('h2', side === 'out' ? 'Reaches' : 'Reached by'), total), body),
    show(at, address) {
      load(at && { at, side, narrowing: address.narrowing() });
    },
  };
}
