// Line drawings on a grid of 16 by 16.
import { svg } from './dom.js';

const PATHS = {
  back: 'M10 3.5 5.5 8l4.5 4.5',
  cycle: 'M13 8a5 5 0 1 1-1.8-3.85M11.6 1.6v3h-3',
  down: 'M4 6l4 4 4-4',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  minus: 'M3.5 8h9',
  next: 'M6 3.5 10.5 8 6 12.5',
  path: 'M5 12.5a1.5 1.5 0 1 1-3 0 1.5 1.5 0 0 1 3 0c5 0 1-9 6-9a1.5 1.5 0 1 1 3 0 1.5 1.5 0 0 1-3 0',
  plus: 'M3.5 8h9M8 3.5v9',
  run: 'M5 3v10l8-5z',
  save: 'M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10',
  search: 'M11.5 7a4.5 4.5 0 1 1-9 0 4.5 4.5 0 0 1 9 0M10.3 10.3 14 14',
  stop: 'M4 4h8v8H4z',
  swap: 'M2.5 5.5h11l-3-3M13.5 10.5h-11l3 3',
  table: 'M2.5 3h11v10h-11zM2.5 6.5h11M6.5 6.5V13',
  theme: 'M13.5 9.5A5.75 5.75 0 0 1 6.5 2.5a5.75 5.75 0 1 0 7 7',
  warning: 'M8 2.2 14.3 13.3H1.7zM8 6.5v3M8 11.4v.1',
};

export function icon(name) {
  return svg('svg.icon', { viewBox: '0 0 16 16', 'aria-hidden': true }, svg('path', { d: PATHS[name] }));
}
