// Beside the editor: statements to start from, and the graph's tables.
import { addressOf } from '../base/address.js';
import { h } from '../base/dom.js';
import { number } from '../base/format.js';
import { graph } from '../base/graph.js';
import { hint } from '../base/notices.js';
import { tagLabel } from './labels.js';

const MOST_TABLES = 300;

/** Titles and statements, written for the graph's main tag. */
export function examples() {
  const [table] = graph.tables;
  if (!table) {
    return [['The size of the graph', 'SELECT * FROM hgjoin.summary']];
  }
  const label = (table.name ?? table.id)?.sql;
  const of = (alias) => (label ? `${alias}.node, ${alias}.${label}` : `${alias}.node`);
  const most = (title, edge) => [title, `SELECT ${of('a')}, COUNT(*) AS nodes
FROM ${table.sql} a JOIN hgjoin.nodes b ON ${edge}
GROUP BY ${of('a')}
ORDER BY nodes DESC LIMIT 20`];
  return [
    most('Which reach the most?', 'a.node REACHES b.node'),
    most('Which are reached by the most?', 'b.node REACHES a.node'),
    ['Which are on a cycle?', 'SELECT node, tag, id FROM hgjoin.nodes\nWHERE node REACHES node'],
    ['Paths of up to three edges', `SELECT a.node, b.node, SHORTEST_PATH(a.node, b.node) AS path
FROM (SELECT node FROM ${table.sql} LIMIT 10) a
JOIN hgjoin.nodes b ON a.node REACHES b.node WITHIN 3`],
  ];
}

export function sqlGuide(insert) {
  const word = (sql, type) => h('li', h('button.quiet.word', { title: 'Insert it', onclick: () => insert(sql) },
    h('bdi', sql), h('span.type', type)));
  const entry = (table) => {
    const columns = h('ul');
    const ontoggle = () => columns.replaceChildren(word(table.sql, 'table'), word('node', 'INTEGER'),
      ...table.columns.map(({ sql, type }) => word(sql, type)));
    return h('details', { ontoggle }, h('summary', tagLabel(table.tag), h('span.figure', number(table.nodes))), columns);
  };
  const others = [...graph.edgeTables, 'hgjoin.nodes', 'hgjoin.edges', 'hgjoin.problems'];
  return h('aside.stack.guide',
    h('section.panel', h('.panel-head', h('h2', 'Examples')),
      h('ul.examples', examples().map(([title, q]) => h('li', h('a', { href: addressOf('sql', { q }).href }, title))))),
    h('section.panel', h('.panel-head', h('h2', 'Tables')),
      h('.scrolls', graph.tables.slice(0, MOST_TABLES).map(entry),
        graph.tables.length > MOST_TABLES && hint('hgjoin.tags lists the rest.'),
        h('ul.other-tables', others.map((sql) => word(sql, ''))))));
}
