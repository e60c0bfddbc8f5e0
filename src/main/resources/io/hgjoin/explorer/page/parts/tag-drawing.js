// The graph at the level of its tags: a box for each, and an arrow wherever edges join two.
import { here } from '../base/address.js';
import { h } from '../base/dom.js';
import { count, number, sum } from '../base/format.js';
import { graph } from '../base/graph.js';
import { typesLabel } from './drawing.js';
import { colourOf, cycleMark } from './labels.js';

const FEW_TAGS = 14;
const FEW_ARROWS = 20;
const MOST_TAGS = 120;
const MOST_ARROWS = 250;

/** How much a tag tells of the graph. The leaves of a document, and its one-off lists, tell little. */
function worths(arrows, cyclic) {
  const leadsOn = new Set(arrows.map(({ source }) => source));
  const leadsToIds = new Set(arrows.filter(({ target }) => graph.table(target).id).map(({ source }) => source));
  return new Map(graph.tables.map(({ tag, id, nodes }) => {
    const merits = [id, id, cyclic.has(tag), cyclic.has(tag), leadsToIds.has(tag), leadsOn.has(tag), nodes > 1];
    return [tag, 10 ** merits.filter(Boolean).length];
  }));
}

/** Grows a set of tags from one, by the worthiest that edges join to it, until `isEnough` says so. */
function growTags(arrows, first, worth, isEnough) {
  const chosen = new Set([first]);
  const pull = new Map(graph.tables.filter(({ tag }) => tag !== first).map(({ tag }) => [tag, 1e-9]));
  const score = (tag) => pull.get(tag) * worth.get(tag);
  let last = first;
  while (pull.size > 0 && !isEnough(chosen)) {
    for (const { source, target, edges } of arrows) {
      const other = source === last ? target : source;
      if ((source === last || target === last) && pull.has(other)) {
        pull.set(other, pull.get(other) + Math.log1p(edges));
      }
    }
    last = [...pull.keys()].reduce((best, tag) => (score(tag) > score(best) ? tag : best));
    pull.delete(last);
    chosen.add(last);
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
    label: `${label} ${number(sum(parallel, ({ edges }) => edges))}`.trim(),
    title: parallel.map(({ type, edges }) => `${type}: ${number(edges)}`).join('\n'),
    onCycle: parallel.some(({ onCycle }) => onCycle),
  };
}

export const hasManyTags = () => graph.tables.length > FEW_TAGS + 4;

/** The boxes and arrows of the main tags around one, or of as many as can be laid out. */
export function tagDrawing({ arrows, onCycles, isWhole }, first, drawsAll) {
  const cyclic = new Set(onCycles.map(({ tag }) => tag));
  const among = (tags) => arrows.filter(({ source, target }) => tags.has(source) && tags.has(target));
  const tags = growTags(arrows, first, worths(arrows, cyclic), drawsAll || !hasManyTags()
    ? ({ size }) => size >= MOST_TAGS
    : (chosen) => chosen.size >= FEW_TAGS || among(chosen).length >= FEW_ARROWS);
  const between = Map.groupBy(among(tags), ({ source, target }) => JSON.stringify([source, target]));
  return {
    boxes: graph.tables.filter(({ tag }) => tags.has(tag)).map(({ tag }) => tagBox(tag, cyclic.has(tag))),
    arrows: [...between.values()].slice(0, MOST_ARROWS).map(arrowOf),
    hasAllArrows: isWhole && between.size <= MOST_ARROWS,
  };
}
