// A page of rows, with each node and id as a link, or a plan.
import { h } from '../base/dom.js';
import { number } from '../base/format.js';
import { colourOf, describe, hrefOf, titleOf } from './labels.js';

function nodeCell(text, cards, showsNumber) {
  const card = cards.get(Number(text));
  if (!card) {
    return h('a', { href: hrefOf({ node: text }) }, text);
  }
  return h('a.node-link', { href: hrefOf(card), title: describe(card), ...colourOf(card.tag) },
    showsNumber ? [h('span.title', text), h('bdi.subtitle', titleOf(card))] : h('bdi.title', titleOf(card)));
}

function cell(text, { content, tag }, cards) {
  if (text === null) {
    return h(content === 'NUMBER' ? 'td.number' : 'td', h('span.null', 'NULL'));
  }
  switch (content) {
    case 'NODE':
      return h('td', nodeCell(text, cards, true));
    case 'PATH':
      return h('td', h('.steps', [...text.matchAll(/(\d+)[,\]]|…/g)]
        .map(([cut, node], step) => [step > 0 && '→', node ? nodeCell(node, cards, false) : cut])));
    case 'ID':
      return h('td', h('a.text', { href: hrefOf({ tag, id: text }) }, text));
    case 'NUMBER':
      return h('td.number', text);
    default:
      return h('td', h('.text', text));
  }
}

export function resultTable({ columns, rows, cards }, offset) {
  if (columns.length === 1 && columns[0].label === 'PLAN') {
    return h('pre.code.plan', { tabindex: 0 }, rows.map(([line]) => line).join('\n'));
  }
  const byNumber = new Map(cards.map((card) => [card.node, card]));
  return h('.rows', { tabindex: 0, role: 'region', 'aria-label': 'Rows' }, h('table',
    h('thead', h('tr', h('td.row-number'), columns.map(({ label, type, content }) =>
      h(content === 'NUMBER' ? 'th.number' : 'th', { scope: 'col' }, h('bdi', label), h('span.type', type))), h('td.filler'))),
    h('tbody', rows.map((row, index) => h('tr', h('td.row-number', number(offset + index + 1)),
      row.map((text, column) => cell(text, columns[column], byNumber)), h('td.filler'))))));
}
