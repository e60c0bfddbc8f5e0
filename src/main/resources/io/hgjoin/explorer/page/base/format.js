// Numbers as people read them.

const WHOLE = new Intl.NumberFormat('en');
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact' });

export const number = (value) => WHOLE.format(value);

export const compact = (value) => COMPACT.format(value);

export const count = (value, thing) => `${number(value)} ${thing}${value === 1 ? '' : 's'}`;

export const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

export function duration(millis) {
  return millis >= 1000 ? `${(millis / 1000).toFixed(1)} s` : `${millis.toFixed(millis < 10 ? 1 : 0)} ms`;
}

export const sum = (items, valueOf) => items.reduce((total, item) => total + valueOf(item), 0);
