// The bar above every view: the source, the views, the search, and light or dark.
import { addressOf, here } from '../base/address.js';
import { fill, h } from '../base/dom.js';
import { graph } from '../base/graph.js';
import { icon } from '../base/icons.js';
import { nodePicker } from './node-picker.js';

const TITLES = { overview: 'Overview', node: 'Node', why: 'Why', sql: 'SQL' };

function themeButton() {
  const root = document.documentElement;
  root.dataset.theme = localStorage.getItem('theme') ?? '';
  const toggle = () => {
    const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
    const other = system === 'dark' ? 'light' : 'dark';
    root.dataset.theme = root.dataset.theme === other ? '' : other;
    localStorage.setItem('theme', root.dataset.theme);
  };
  const label = 'Switch between light and dark';
  return h('button.quiet.square.theme', { 'aria-label': label, title: label, onclick: toggle }, icon('theme'));
}

export function topBar(header) {
  const brand = h('a.brand', { href: '#/overview' }, h('img', { src: 'icon.svg', alt: '' }), 'HGJoin');
  const theme = themeButton();
  const tabs = new Map(Object.entries(TITLES).map(([view, title]) => [view, h('a', { href: `#/${view}` }, title)]));
  fill(header, brand, theme);
  return {
    enable() {
      const search = nodePicker({
        label: 'Find a node by id or name',
        onPick(card) {
          addressOf('node', { at: card, via: here().narrowing().via }).go();
          document.querySelector('main').focus({ preventScroll: true });
        },
      });
      search.element.append(h('kbd', '/'));
      const nav = h('nav', { 'aria-label': 'Views' }, [...tabs.values()]);
      fill(header, brand, h('span.source', { title: graph.source }, graph.source), nav, search.element, theme);
      addEventListener('keydown', (event) => {
        if (event.key === '/' && !event.target.matches('input:not([type=checkbox]), textarea, select')) {
          event.preventDefault();
          search.focus();
        }
      });
    },

    /** A tab leads back to where its view was left. */
    mark(view, address) {
      tabs.forEach((tab, each) => { tab.ariaCurrent = each === view ? 'page' : null; });
      tabs.get(view).href = address.view === view ? address.href : `#/${view}`;
    },
  };
}
