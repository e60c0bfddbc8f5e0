// The statements behind a view, exactly as they were run.
import { addressOf } from '../base/address.js';
import { fill, h } from '../base/dom.js';
import { count, duration } from '../base/format.js';
import { highlighted } from './editor.js';

function statement({ purpose, sql, millis }) {
  return h('li',
    h('.statement-head', h('h3', purpose), h('span.muted', duration(millis)),
      h('a', { href: addressOf('sql', { q: sql }).href }, 'Edit and run')),
    highlighted(sql));
}

export function sqlPanel() {
  const slots = [];
  const main = h('ol');
  const lesser = h('ol');
  const summary = h('summary');
  const lookUps = h('details.look-ups', summary, lesser);
  const element = h('section.panel.statements', { hidden: true },
    h('.panel-head', h('h2', 'The SQL behind this view')), main, lookUps);

  function render() {
    const steps = [...new Map(slots.flat().map((step) => [step.sql, step])).values()];
    const others = steps.filter((step) => step.purpose === null);
    element.hidden = steps.length === 0;
    lookUps.hidden = others.length === 0;
    fill(main, steps.filter((step) => step.purpose !== null).map(statement));
    fill(summary, `And ${count(others.length, 'look-up')} of numbers, names and neighbours`);
    fill(lesser, others.map(statement));
  }

  return {
    element,
    /** A place in the list, as a function that sets its statements. */
    slot() {
      const index = slots.push([]) - 1;
      return (steps) => {
        slots[index] = steps;
        render();
      };
    },
  };
}
