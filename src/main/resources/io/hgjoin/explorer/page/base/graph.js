// The open graph's tables and edge types, as the server outlines them.

// Hues that are easy to tell apart. Further tags take those between them, and are paler.
const HUES = [262, 152, 60, 318, 200, 15, 105, 288, 345, 228];
const PALE = 0.45;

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

  /** A tag's colour, as properties for the style sheet. */
  colour(tag) {
    const rank = this.ranks.get(tag) ?? 0;
    const round = Math.floor(rank / HUES.length);
    return { '--hue': (HUES[rank % HUES.length] + 17 * round) % 360, '--vivid': round === 0 ? 1 : PALE };
  },

  /** Names the browser's tab. */
  entitle(subject) {
    document.title = `${subject} · ${this.source} · HGJoin`;
  },
};
