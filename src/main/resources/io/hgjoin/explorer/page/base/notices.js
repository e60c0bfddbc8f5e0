// What stands where there is nothing else to show.
import { h } from './dom.js';
import { icon } from './icons.js';

export function notice(iconName, title, ...details) {
  return h('.notice', { role: 'status' }, h('.notice-icon', icon(iconName)), h('h2', title), details);
}

export function errorNotice(error, ...details) {
  return h('.error', { role: 'alert' }, icon('warning'), h('', h('p', error.message), details));
}

export const hint = (...text) => h('p.hint', text);
