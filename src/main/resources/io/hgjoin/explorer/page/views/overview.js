// The whole graph: its size, its tags and edge types, one tag's columns and nodes, and its problems.
import { addressOf, here } from '../base/address.js';
import { fill, h } from '../base/dom.js';
import { count, number, sum } from '../base/format.js';
import { graph } from '../base/graph.js';
import { loader } from '../base/loader.js';
import { hint, notice } from '../base/notices.js';
import { createDrawing } from '../parts/drawing.js';
import { colourOf, tagLabel } from '../parts/labels.js';
import { inRanks } from '../parts/layout.js';
import { nodeList } from '../parts/node-list.js';
import { sqlPanel } from '../parts/sql-panel.js';
import { hasManyTags, tagDrawing } from '../parts/tag-drawing.js';

const MOST_LISTED = 300;

const sqlLink = (q, text) => h('a', { href: addressOf('sql', { q }).href }, text);

const panel = (title, aside, ...body) => h('section.panel', h('.panel-head', h('h2', title), aside), body);

function tagRows(chosen) {
  const most = Math.max(...graph.tables.map(({ nodes }) => nodes));
  return [
    graph.tables.slice(0, MOST_LISTED).map(({ tag, nodes }) => h('a.tag-count', {
      href: here().with({ tag }).href, 'aria-current': tag === chosen, 'data-key': tag,
      ...colourOf(tag), '--share': nodes / most,
    }, tagLabel(tag), h('span.bar'), h('span.figure', number(nodes)))),
    graph.tables.length > MOST_LISTED && hint(sqlLink('SELECT * FROM hgjoin.tags', 'All the tags')),
  ];
}

function typeRows({ arrows, isWhole }) {
  const types = [...Map.groupBy(arrows, ({ type }) => type)]
    .map(([type, each]) => [type, sum(each, ({ edges }) => edges)]).sort(([, a], [, b]) => b - a);
  const all = sqlLink('SELECT type, COUNT(*) AS edges FROM hgjoin.edges GROUP BY type', 'Count them all');
  return [
    types.length === 0 && hint('The graph has no edges. “hgjoin inspect” shows how the source was read.'),
    (!isWhole || types.length > MOST_LISTED) && hint('These are the edges between the main tags. ', all),
    h('dl.figures', types.slice(0, MOST_LISTED).map(([type, edges]) => [h('dt', h('bdi', type)), h('dd', number(edges))])),
  ];
}

function problemRows({ problems, problemCount, refreshError }) {
  return [
    refreshError && h('p.warning', `The last refresh failed, so this is an older version. ${refreshError}`),
    graph.warnings.map((warning) => h('p.warning', warning)),
    problemCount === 0 && hint('Nothing was skipped or guessed in reading the source.'),
    h('ul.problems', problems.map(({ file, line, message }) =>
      h('li', h('bdi.muted', line ? `${file}:${line}` : file), ' ', message))),
    problemCount > problems.length && hint(sqlLink('SELECT * FROM hgjoin.problems', `All ${count(problemCount, 'problem')}`)),
  ];
}

function columnRows(table) {
  return h('dl.figures', [{ name: 'node', type: 'INTEGER' }, ...table.columns]
    .map(({ name, type }) => [h('dt', h('bdi', name)), h('dd.type', type)]));
}

export function overviewView(signal) {
  const view = { signal, sql: sqlPanel() };
  const figures = Object.fromEntries(['nodes', 'edges', 'tags', 'edge types', 'on cycles', 'problems']
    .map((name) => [name, h('dd', '…')]));
  const [picture, extent, chosen, asTable] = [h('.panel-body'), h('span.total'), h('span'), h('a', 'As a table')];
  const [tags, columns, types, problems] = Array.from({ length: 4 }, () => h('.scrolls'));
  const drawing = createDrawing('The tags, and the edges between them', inRanks);
  let between = null;
  let drawn = null;
  let table = null;

  function draw() {
    const drawsAll = here().text('draw') === 'all';
    if (drawn?.drawsAll !== drawsAll || !drawn.boxes.some(({ tag }) => tag === table.tag)) {
      drawn = { drawsAll, ...tagDrawing(between, table.tag, drawsAll) };
      fill(picture, drawing.element);
      drawing.draw(drawn.boxes, drawn.arrows, table.tag);
    }
    drawn.boxes.forEach(({ tag, element }) => element.classList.toggle('main', tag === table.tag));
    const href = here().with({ draw: drawsAll ? null : 'all' }).href;
    fill(extent, !drawn.hasAllArrows && 'Only the commonest edges. ',
      drawn.boxes.length < graph.tables.length && `${drawn.boxes.length} of ${count(graph.tables.length, 'tag')}. `,
      hasManyTags() && h('a', { href, 'data-key': 'extent' }, drawsAll ? 'Draw the main ones' : 'Draw them all'));
  }

  loader(problems, 'totals', view, (totals) => {
    fill(figures.nodes, number(totals.nodes));
    fill(figures.edges, number(totals.edges));
    fill(figures.problems, number(totals.problemCount));
    fill(problems, problemRows(totals));
  })({});
  loader(picture, 'arrows', view, (answer) => {
    between = answer;
    fill(figures['on cycles'], number(sum(answer.onCycles, ({ nodes }) => nodes)));
    fill(types, typeRows(answer));
    show(here());
    if (!table) {
      fill(picture, notice('table', 'The graph is empty', hint('“hgjoin inspect” shows how the source was read.')));
    }
  })({});
  const list = nodeList(view);

  function show(address) {
    graph.entitle('Overview');
    table = graph.table(address.text('tag')) ?? graph.tables[0];
    fill(figures.tags, number(graph.tables.length));
    fill(figures['edge types'], number(graph.edgeTypeCount));
    fill(tags, tagRows(table?.tag));
    if (table) {
      fill(chosen, tagLabel(table.tag));
      fill(columns, columnRows(table));
      asTable.href = addressOf('sql', { q: `SELECT * FROM ${table.sql}` }).href;
      list.show(table.tag, table.nodes);
    }
    if (table && between) {
      draw();
    }
  }

  return {
    element: h('.view',
      h('.heading', h('', h('p.kicker', graph.format), h('h1', h('bdi', graph.source))),
        h('dl.totals', Object.entries(figures).map(([name, figure]) => h('', h('dt', name), figure)))),
      panel('Tags and edges', extent, picture),
      h('.four', { hidden: graph.tables.length === 0 }, panel('Tags', null, tags), panel(chosen, asTable, list.element),
        panel('Its columns', null, columns), panel('Edge types', null, types)),
      h('.pair', panel('Problems', null, problems), view.sql.element)),
    show,
  };
}
