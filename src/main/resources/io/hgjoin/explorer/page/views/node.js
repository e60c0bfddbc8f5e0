// One node: its columns, its neighbours, what it reaches and what reaches it.
import { addressOf, here } from '../base/address.js';
import { fill, h } from '../base/dom.js';
import { graph } from '../base/graph.js';
import { icon } from '../base/icons.js';
import { loader } from '../base/loader.js';
import { errorNotice, hint, notice } from '../base/notices.js';
import { cycleMark, nodeLink, subtitleOf, tagLabel, titleOf } from '../parts/labels.js';
import { depthMenu, edgeTypeMenu } from '../parts/narrowing.js';
import { neighboursPanel } from '../parts/neighbours.js';
import { nodePicker } from '../parts/node-picker.js';
import { reachPanel } from '../parts/reach-panel.js';
import { sqlPanel } from '../parts/sql-panel.js';

const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);

function invitation(title, ...details) {
  const picker = nodePicker({ label: 'An id or a name', onPick: (card) => addressOf('node', { at: card }).go() });
  queueMicrotask(picker.focus);
  return notice('search', title, details, picker.element,
    hint('Or choose one from a tag in the ', h('a', { href: '#/overview' }, 'overview'), '.'));
}

function choice(candidates) {
  return notice('search', 'Several nodes have this id', hint('Which one do you mean?'),
    h('.panel.node-list', h('ul', candidates.map((card) => h('li', nodeLink(card), tagLabel(card.tag), h('span.muted', `#${card.node}`))))));
}

function cellRows(cells) {
  const empty = cells.filter(({ value }) => value === null).map(({ column }) => column);
  return [
    h('dl.cells', cells.filter(({ value }) => value !== null)
      .map(({ column, value }) => [h('dt', h('bdi', column)), h('dd', h('bdi', value))])),
    empty.length > 0 && hint(`NULL: ${empty.join(', ')}`),
  ];
}

export function nodeView(signal) {
  const view = { signal, sql: sqlPanel() };
  const element = h('.view');
  const [title, cells] = [h('.subject'), h('.scrolls')];
  const [whyFrom, whyTo] = ['from', 'to'].map((end) => h('a.button', icon('path'), `Path ${end} here`));
  const [types, depth] = [edgeTypeMenu(), depthMenu()];
  const sides = [reachPanel(view, 'out'), reachPanel(view, 'in')];
  const neighbours = neighboursPanel(view);
  const page = [
    h('.heading', title, h('.tools', types.element, depth.element, whyFrom, whyTo)),
    h('.columns',
      h('.stack', neighbours.element, h('.pair', sides[1].element, sides[0].element)),
      h('aside.stack', h('section.panel', h('.panel-head', h('h2', 'Columns')), cells), view.sql.element)),
  ];
  // The node that is shown, by its shortest address, and the address that was last asked for.
  let found = null;
  let asked = null;

  function showParts() {
    const address = here();
    const narrowing = address.narrowing();
    address.with({ at: found }).settle();
    types.show(narrowing.via);
    depth.show(narrowing.depth);
    whyFrom.href = addressOf('why', { from: found, via: narrowing.via }).href;
    whyTo.href = addressOf('why', { to: found, via: narrowing.via }).href;
    sides.forEach((side) => side.show(found, address));
    neighbours.show(found, address);
  }

  function showInstead(content) {
    found = null;
    [...sides, neighbours].forEach((part) => part.show(null, here()));
    fill(element, content);
  }

  const load = loader(element, 'node', view, ({ address, card, cells: values, candidates }) => {
    if (candidates) {
      showInstead(choice(candidates));
      return;
    }
    found = address;
    graph.entitle(titleOf(card));
    fill(title,
      h('p.kicker', h('a', { href: addressOf('overview', { tag: card.tag }).href }, tagLabel(card.tag)),
        card.onCycle && h('span.cycle-badge', cycleMark(), 'on a cycle')),
      h('h1', h('bdi', titleOf(card)), ' ', h('bdi.subtitle', subtitleOf(card))));
    fill(cells, cellRows(values));
    if (!title.isConnected) {
      fill(element, page);
    }
    scrollTo(0, 0);
    showParts();
  }, (error) => showInstead(invitation('That node was not found', errorNotice(error))));

  return {
    element,
    show(address) {
      const at = address.node('at');
      if (at === null) {
        graph.entitle('Node');
        load(null);
        showInstead(invitation('Find a node', hint('See what it reaches, what reaches it, and its neighbours.')));
      } else if (found && element.ariaBusy !== 'true' && (isSame(at, found) || isSame(at, asked))) {
        showParts();
      } else {
        asked = at;
        load({ at });
      }
    },
  };
}
