// The open graph's tables and edge types, as the server outlines them.

// Hues that are easy to tell apart; further tags take those between them.
const HUES = [262, 155, 55, 315, 205, 100, 20, 290, 180, 130, 235, 350];

export const graph = {
  open({ source, outline }) {
    Object.assign(this, outline, { source });
    // Tags whose nodes have ids or names come first, as those are what people look for.
    const weight = (table) => (table.id ? 2 : 0) + (table.name ? 1 : 0);
    this.tables.sort((a, b) => weight(b) - weight(a) || b.nodes - a.nodes);
    this.ranks = new Map(this.tables.map((table, rank) => [table.tag, rank]));
  },

  table(tag) {
    return this.tables[this.ranks.get(tag)];
  },

  hue(tag) {
    const rank = this.ranks.get(tag) ?? 0;
    return (HUES[rank % HUES.length] + 11 * Math.floor(rank / HUES.length)) % 360;
  },

  /** Names the browser's tab. */
  entitle(subject) {
    document.title = `${subject} · ${this.source} · HGJoin`;
  },
};
