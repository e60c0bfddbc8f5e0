// A field that finds nodes as one types: ARIA's combobox.
import { addressOf } from '../base/address.js';
import { fill, h } from '../base/dom.js';
import { icon } from '../base/icons.js';
import { errorNotice, hint } from '../base/notices.js';
import { ask } from '../base/server.js';
import { describe, nodeLine, tagLabel } from './labels.js';

const PAUSE_MILLIS = 70;
let pickers = 0;

export function nodePicker({ label, onPick }) {
  const id = `picker-${pickers++}`;
  const input = h('input', {
    role: 'combobox', placeholder: label, autocomplete: 'off', spellcheck: 'false',
    'aria-label': label, 'aria-controls': id, 'aria-autocomplete': 'list', 'aria-expanded': false,
  });
  const list = h('ul', { id, role: 'listbox', 'aria-label': 'Nodes found' });
  const foot = h('', { role: 'status' });
  // A click in it must not take the focus from the field, which would close it.
  const popup = h('.popup', { hidden: true, onmousedown: (event) => event.preventDefault() }, list, foot);
  const element = h('.picker', icon('search'), input, popup);
  let cards = [];
  let active = 0;
  let shown = '';
  let running = null;
  let searching = null;

  function close() {
    running?.abort();
    cards = [];
    fill(list);
    popup.hidden = true;
    input.ariaExpanded = false;
    input.removeAttribute('aria-activedescendant');
    element.ariaBusy = false;
  }

  function pick(card) {
    close();
    input.value = shown;
    onPick(card);
  }

  function activate(index) {
    active = (index + cards.length) % cards.length;
    [...list.children].forEach((option, each) => { option.ariaSelected = each === active; });
    input.setAttribute('aria-activedescendant', `${id}-${active}`);
  }

  function offer(found, below) {
    cards = found;
    fill(list, cards.map((card, index) => h('li', {
      id: `${id}-${index}`, role: 'option', title: describe(card),
      onclick: () => pick(card), onmousemove: () => activate(index),
    }, nodeLine(card), tagLabel(card.tag))));
    fill(foot, below);
    popup.hidden = false;
    input.ariaExpanded = true;
    element.ariaBusy = false;
    if (cards.length > 0) {
      activate(0);
    }
  }

  async function search(text) {
    running?.abort();
    running = new AbortController();
    const { signal } = running;
    element.ariaBusy = true;
    await new Promise((resume) => { setTimeout(resume, PAUSE_MILLIS); });
    try {
      const { answer, steps } = await ask('search', { text }, signal);
      const href = addressOf('sql', { q: steps[0].sql }).href;
      offer(answer, h('.popup-foot',
        hint(answer.length === 0 ? 'No id or name holds this text.' : '↑ ↓ to choose, Enter to pick'),
        h('a', { href, tabindex: -1, onclick: () => input.blur() }, 'Its SQL')));
    } catch (error) {
      if (!signal.aborted) {
        offer([], errorNotice(error));
      }
    }
  }

  input.addEventListener('input', () => {
    searching = input.value.trim() === '' ? close() : search(input.value);
  });
  input.addEventListener('focus', () => input.select());
  input.addEventListener('blur', () => {
    close();
    if (document.hasFocus()) {
      input.value = shown;
    }
  });
  input.addEventListener('keydown', async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && cards.length > 0) {
      event.preventDefault();
      activate(active + step);
    } else if (event.key === 'Escape') {
      close();
      input.value = shown;
    } else if (event.key === 'Enter' && !event.isComposing) {
      await searching;
      if (cards.length > 0) {
        pick(cards[active]);
      }
    }
  });

  return {
    element,
    focus: () => input.focus(),
    show(text) {
      shown = text;
      input.value = text;
    },
  };
}
