// The controls that choose edge types and a depth. Both write to the URL.
import { here } from '../base/address.js';
import { fill, h } from '../base/dom.js';
import { count, number } from '../base/format.js';
import { graph } from '../base/graph.js';
import { icon } from '../base/icons.js';
import { hint } from '../base/notices.js';

const MOST_LISTED = 200;
const FEW = 8;
const DEPTHS = [0, 1, 2, 3, 4, 5, 6, 8, 10, 15, 20];

export function edgeTypeMenu() {
  const chosen = h('span.chosen');
  const summary = h('summary.button', h('span.muted', 'Edges'), chosen, icon('down'));
  const filter = h('input', { placeholder: 'Filter the types', 'aria-label': 'Filter the types', oninput: list });
  const options = h('.options');
  const popup = h('.popup', { tabindex: -1 }, graph.edgeTypeCount > FEW && filter, options);
  const element = h('details.menu', summary, popup);
  let via = [];

  function option(label, isChosen, next) {
    const onchange = () => here().with({ via: next }).go();
    return h('label', h('input', { type: 'checkbox', checked: isChosen, 'data-key': `type ${label}`, onchange }), label);
  }

  function list() {
    const wanted = filter.value.toLowerCase();
    const types = [...new Set([...graph.edgeTypes, ...via])]
      .filter((type) => type.toLowerCase().includes(wanted)).sort();
    const toggled = (type) => (via.includes(type) ? via.filter((each) => each !== type) : [...via, type]);
    const all = option('All types', via.length === 0, []);
    all.control.disabled = via.length === 0;
    fill(options, all,
      types.slice(0, MOST_LISTED).map((type) => option(type, via.includes(type), toggled(type))),
      types.length > MOST_LISTED && hint(`${number(types.length - MOST_LISTED)} more. Filter them.`),
      graph.edgeTypeCount > graph.edgeTypes.length
        && hint(`Only the first ${number(graph.edgeTypes.length)} are offered. VIA takes any, in SQL.`));
  }

  element.addEventListener('focusout', (event) => {
    // Redrawing the list takes the focus away for a moment.
    if (!element.contains(event.relatedTarget)) {
      setTimeout(() => { element.open &&= element.contains(document.activeElement); });
    }
  });
  element.addEventListener('keydown', (event) => {
    if (event.key === 'Escape') {
      element.open = false;
      summary.focus();
    }
  });

  return {
    element,
    show(types) {
      via = types;
      fill(chosen, via.length > 2 ? count(via.length, 'type') : via.join(', ') || 'all types');
      list();
    },
  };
}

export function depthMenu() {
  const select = h('select', { onchange: () => here().with({ depth: Number(select.value) || null }).go() });
  return {
    element: h('label.button.depth', h('span.muted', 'Depth'), select, icon('down')),
    show(depth) {
      fill(select, [...new Set([...DEPTHS, depth])].sort((a, b) => a - b)
        .map((each) => h('option', { value: each }, each === 0 ? 'any' : count(each, 'edge'))));
      select.value = depth;
    },
  };
}
