// The graph at the level of its tags: a box for each, and an arrow wherever edges join two.
import { here } from '../base/address.js';
import { h } from '../base/dom.js';
import { compact, count, number, sum } from '../base/format.js';
import { graph } from '../base/graph.js';
import { typesLabel } from './drawing.js';
import { colourOf, cycleMark } from './labels.js';

const FEW_TAGS = 14;
const MOST_TAGS = 120;
const MOST_ARROWS = 250;

/**
 * Of many tags, a connected few. Each next one has the most edges to those before it; a tag that
 * leads on to others, and above all one with ids, counts for more than the leaves of a document.
 */
function mainTags(arrows, first, most) {
  const leadsOn = new Set(arrows.map(({ source }) => source));
  const leadsToIds = new Set(arrows.filter(({ target }) => graph.table(target).id).map(({ source }) => source));
  const worth = (tag) => (graph.table(tag).id ? 100 : 1) * (leadsToIds.has(tag) ? 30 : 1) * (leadsOn.has(tag) ? 10 : 1);
  const chosen = new Set([first]);
  const pull = new Map(graph.tables.filter(({ tag }) => tag !== first).map(({ tag }) => [tag, 1e-6]));
  for (let last = first; chosen.size < most && pull.size > 0; chosen.add(last)) {
    for (const { source, target, edges } of arrows) {
      const other = source === last ? target : source;
      if ((source === last || target === last) && pull.has(other)) {
        pull.set(other, pull.get(other) + Math.log1p(edges));
      }
    }
    const score = (tag) => pull.get(tag) * worth(tag);
    last = [...pull.keys()].reduce((best, tag) => (score(tag) > score(best) ? tag : best));
    pull.delete(last);
  }
  return chosen;
}

function tagBox(tag, onCycle) {
  const href = here().with({ tag }).href;
  const element = h('.box', colourOf(tag), h('a.box-text', { href, title: tag, 'data-key': tag },
    h('span.box-title', h('bdi', tag), onCycle && cycleMark()),
    h('span.box-subtitle', count(graph.table(tag).nodes, 'node'))));
  return { key: tag, tag, onCycle, element };
}

/** In XML a child's edge is named for its tag, and that is not repeated. */
function arrowOf(parallel) {
  const [{ source, target }] = parallel;
  const { label } = typesLabel(parallel.map(({ type }) => type).filter((type) => type !== target));
  return {
    from: source,
    to: target,
    label: `${label} ${compact(sum(parallel, ({ edges }) => edges))}`.trim(),
    title: parallel.map(({ type, edges }) => `${type}: ${number(edges)}`).join('\n'),
    onCycle: parallel.some(({ onCycle }) => onCycle),
  };
}

export const hasManyTags = () => graph.tables.length > FEW_TAGS + 4;

/** The boxes and arrows of the main tags around one, or of as many as can be laid out. */
export function tagDrawing({ arrows, onCycles, isWhole }, first, drawsAll) {
  const tags = mainTags(arrows, first, drawsAll || !hasManyTags() ? MOST_TAGS : FEW_TAGS);
  const cyclic = new Set(onCycles.map(({ tag }) => tag));
  const between = Map.groupBy(arrows.filter(({ source, target }) => tags.has(source) && tags.has(target)),
    ({ source, target }) => JSON.stringify([source, target]));
  return {
    boxes: graph.tables.filter(({ tag }) => tags.has(tag)).map(({ tag }) => tagBox(tag, cyclic.has(tag))),
    arrows: [...between.values()].slice(0, MOST_ARROWS).map(arrowOf),
    hasAllArrows: isWhole && between.size <= MOST_ARROWS,
  };
}
