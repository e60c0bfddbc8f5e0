// Builds elements. A string among the children becomes a text node, never markup.

const SVG = 'http://www.w3.org/2000/svg';

function build(element, classes, [first, ...rest]) {
  const hasAttributes = first?.constructor === Object;
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(hasAttributes ? first : {})) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else if (name.startsWith('--')) {
      element.style.setProperty(name, value);
    } else if (name.startsWith('aria-') || (value ?? false) !== false) {
      element.setAttribute(name, value);
    }
  }
  element.append(...present(hasAttributes ? rest : [first, ...rest]));
  return element;
}

function present(children) {
  return children.flat(Infinity).filter((child) => (child ?? false) !== false);
}

/** As in `h('a.button', { href }, 'Text')`. Children that are null or false are left out. */
export function h(selector, ...contents) {
  const [name, ...classes] = selector.split('.');
  return build(document.createElement(name || 'div'), classes, contents);
}

export function svg(selector, ...contents) {
  const [name, ...classes] = selector.split('.');
  return build(document.createElementNS(SVG, name), classes, contents);
}

/** Replaces an element's children. The focus passes to the new one with the same `data-key`. */
export function fill(element, ...children) {
  const hadFocus = element.contains(document.activeElement);
  const key = document.activeElement?.dataset.key;
  element.replaceChildren(...present(children));
  if (hadFocus && !element.contains(document.activeElement)) {
    const heir = [...element.querySelectorAll('[data-key]:not(:disabled)')]
      .find((each) => each.dataset.key === key);
    (heir ?? element.closest('[tabindex]'))?.focus({ preventScroll: true });
  }
}
