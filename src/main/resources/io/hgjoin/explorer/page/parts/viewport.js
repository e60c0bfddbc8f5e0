// A window on a drawing. The browser scrolls it; this adds zooming and dragging.
import { h } from '../base/dom.js';
import { icon } from '../base/icons.js';

const STEP = 1.25;
const LEAST = 0.1;
const LEAST_READABLE = 0.72;
const MOST = 2;

export function createViewport(canvas, label) {
  const sizer = h('.sizer', canvas);
  const element = h('.viewport', { tabindex: 0, role: 'group', 'aria-label': label }, sizer);
  let size = { width: 0, height: 0 };
  let scale = 1;

  function setScale(next) {
    scale = Math.min(MOST, Math.max(LEAST, next));
    canvas.style.transform = `scale(${scale})`;
    sizer.style.width = `${Math.floor(size.width * scale)}px`;
    sizer.style.height = `${Math.floor(size.height * scale)}px`;
  }

  function centre({ x, y }) {
    element.scrollTo(x * scale - element.clientWidth / 2, y * scale - element.clientHeight / 2);
  }

  function zoom(factor) {
    const [frame, inner] = [element.getBoundingClientRect(), sizer.getBoundingClientRect()];
    const x = (frame.x + element.clientWidth / 2 - inner.x) / scale;
    const y = (frame.y + element.clientHeight / 2 - inner.y) / scale;
    setScale(scale * factor);
    centre({ x, y });
  }

  function fitting() {
    const mostHeight = parseFloat(getComputedStyle(element).maxHeight) || Infinity;
    return Math.min(1, element.offsetWidth / size.width, mostHeight / size.height);
  }

  const actions = [
    { name: 'minus', keys: '-', title: 'Zoom out', run: () => zoom(1 / STEP) },
    { name: 'plus', keys: '+=', title: 'Zoom in', run: () => zoom(STEP) },
    { name: 'fit', keys: '0', title: 'Show it all', run: () => setScale(fitting()) },
  ];
  element.addEventListener('keydown', (event) => {
    if (!event.ctrlKey && !event.metaKey) {
      actions.find(({ keys }) => keys.includes(event.key))?.run();
    }
  });
  element.addEventListener('wheel', (event) => {
    if (event.ctrlKey) {
      event.preventDefault();
      zoom(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 200));
    }
  }, { passive: false });
  element.addEventListener('pointerdown', (event) => {
    const isOnScrollBar = event.target === element
      && (event.offsetX >= element.clientWidth || event.offsetY >= element.clientHeight);
    if (event.pointerType === 'mouse' && !isOnScrollBar && !event.target.closest('a, button')) {
      element.setPointerCapture(event.pointerId);
    }
  });
  element.addEventListener('pointermove', (event) => {
    if (element.hasPointerCapture(event.pointerId)) {
      element.scrollBy(-event.movementX, -event.movementY);
    }
  });

  return {
    element,
    controls: h('.zoom', actions.map(({ name, keys, title, run }) =>
      h('button.quiet.square', { 'aria-label': title, title: `${title} (${keys[0]})`, onclick: run }, icon(name)))),

    /** Shows as much as stays readable, around a point. */
    show(newSize, point) {
      size = newSize;
      setScale(Math.max(LEAST_READABLE, fitting()));
      centre(point);
    },
  };
}
