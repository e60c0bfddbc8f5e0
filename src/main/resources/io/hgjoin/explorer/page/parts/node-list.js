// A tag's nodes, a page at a time.
import { fill, h } from '../base/dom.js';
import { number } from '../base/format.js';
import { icon } from '../base/icons.js';
import { loader } from '../base/loader.js';
import { nodeLink } from './labels.js';

const PAGE = 8;

/** Buttons for the pages before and after; either action may be null. */
export function pager(text, onPrevious, onNext) {
  const button = (label, name, onclick) => h('button.quiet.square',
    { 'aria-label': label, title: label, 'data-key': label, disabled: !onclick, onclick }, icon(name));
  return h('.pager', h('span', text), button('Previous page', 'back', onPrevious), button('Next page', 'next', onNext));
}

/** `action` gives what stands at the end of a node's line. */
export function nodeList(view, action = () => null) {
  const element = h('.node-list', { tabindex: -1 });
  let total = 0;
  let subject = null;
  const load = loader(element, 'list', view, (cards, question) => {
    const { offset } = question;
    const turn = (step) => () => load({ ...question, offset: offset + step });
    fill(element,
      h('ul', cards.map((card) => h('li', nodeLink(card), action(card, question.around)))),
      total > PAGE && pager(`${number(offset + 1)}–${number(offset + cards.length)} of ${number(total)}`,
        offset > 0 ? turn(-PAGE) : null, offset + PAGE < total ? turn(PAGE) : null));
  });
  return {
    element,
    /** Shows the first page of so many nodes or, for no tag, nothing. */
    show(tag, nodes, around = null) {
      if (subject !== JSON.stringify([tag, around])) {
        subject = JSON.stringify([tag, around]);
        total = nodes;
        fill(element);
        load(tag === null ? null : { tag, around, offset: 0, limit: PAGE });
      }
    },
  };
}
