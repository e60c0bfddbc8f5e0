// What a view shows is all in its URL, as in #/why?from=service:web&to=library:tls&via=uses.
// A value has parts, with colons between them; a node's are its tag, its id and its number.

function encode(part) {
  return encodeURIComponent(String(part ?? '').toWellFormed())
    .replaceAll('%20', '+').replaceAll('%2F', '/').replaceAll('%40', '@');
}

function decode(part) {
  try {
    return decodeURIComponent(part.replaceAll('+', ' '));
  } catch {
    return part;
  }
}

/** A whole number from a URL, or the fallback. */
export const whole = (text, fallback) => (/^\d{1,9}$/.test(text ?? '') ? Number(text) : fallback);

export const nodeParts = ({ tag, id, node }) => ((node ?? null) === null ? [tag, id] : [tag, id, node]);

export const nodeOf = ([tag, id, node]) => ({ tag: tag || null, id: id || null, node: whole(node, null) });

class Address {
  /** Each entry is a name and its parts. */
  constructor(view, entries) {
    this.view = view;
    this.entries = entries;
  }

  all(name) {
    return this.entries.filter(([each]) => each === name).map(([, parts]) => parts);
  }

  text(name) {
    return this.all(name)[0]?.join(':') ?? null;
  }

  node(name) {
    return this.all(name).map(nodeOf)[0] ?? null;
  }

  /** The edge types and the depth, as the server takes them. */
  narrowing() {
    return { via: this.all('via').map((parts) => parts.join(':')), depth: whole(this.text('depth'), 0) };
  }

  /** A copy with other values. Each is null, text, a number, a node, or a list of texts or of parts. */
  with(changes) {
    const partsOf = (value) => (value.constructor === Object ? nodeParts(value) : [value].flat());
    const kept = this.entries.filter(([name]) => !Object.hasOwn(changes, name));
    const added = Object.entries(changes)
      .flatMap(([name, values]) => [values ?? []].flat().map((value) => [name, partsOf(value)]));
    return new Address(this.view, [...kept, ...added].sort(([a], [b]) => a.localeCompare(b)));
  }

  get href() {
    const query = this.entries.map(([name, parts]) => `${name}=${parts.map(encode).join(':')}`);
    return `#/${this.view}${query.length > 0 ? '?' : ''}${query.join('&')}`;
  }

  go() {
    location.hash = this.href;
  }

  /** Rewrites the URL, but neither the history nor the view. */
  settle() {
    history.replaceState(null, '', this.href);
  }
}

export const addressOf = (view, values = {}) => new Address(view, []).with(values);

export function here() {
  const [, view, query] = /^#?\/?([^?]*)\??(.*)$/s.exec(location.hash);
  const entries = [...query.matchAll(/(\w+)=([^&]*)/g)];
  return new Address(view, entries.map(([, name, value]) => [name, value.split(':').map(decode)]));
}
