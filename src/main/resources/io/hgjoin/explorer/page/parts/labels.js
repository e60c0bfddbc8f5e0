// How a tag and a node are named and coloured, wherever they stand.
import { addressOf, here } from '../base/address.js';
import { h } from '../base/dom.js';
import { graph } from '../base/graph.js';
import { icon } from '../base/icons.js';

export const colourOf = (tag) => graph.colour(tag);

export const tagLabel = (tag) => h('span.tag', colourOf(tag), h('bdi', tag));

export const titleOf = (card) => card.name ?? card.id ?? card.detail ?? `${card.tag} #${card.node}`;

/** What else tells a node apart. */
export function subtitleOf(card) {
  return [card.detail, card.id].find((text) => text !== null && text !== titleOf(card)) ?? null;
}

export function describe(card) {
  return [card.tag, card.name, card.detail, card.id ?? `#${card.node}`].filter(Boolean).join('\n');
}

/** A node's view, over the same edge types and depth as this one. */
export function hrefOf(node) {
  const { via, depth } = here().narrowing();
  return addressOf('node', { at: node, via, depth: depth || null }).href;
}

export const cycleMark = () => h('span.cycle-mark', { role: 'img', title: 'On a cycle' }, icon('cycle'));

/** A node on one line. */
export function nodeLine(card) {
  return [h('bdi.title', titleOf(card)), card.onCycle && cycleMark(), h('bdi.subtitle', subtitleOf(card))];
}

export function nodeLink(card) {
  return h('a.node-link', { href: hrefOf(card), title: describe(card), ...colourOf(card.tag) }, nodeLine(card));
}
