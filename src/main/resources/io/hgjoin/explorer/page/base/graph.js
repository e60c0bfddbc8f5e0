// The open graph's tables and edge types, as the server outlines them.

// Hues that are easy to tell apart. Further tags take those between them, darker or lighter.
const HUES = [262, 152, 60, 318, 200, 15, 105, 288, 345, 228];
const SHADES = [0, -0.16, 0.15];

export const graph = {
  open({ source, outline }) {
    Object.assign(this, outline, { source });
    // Tags with ids or names come first, as people look for those; then any with more than text.
    const weight = (table) => (table.id ? 4 : 0) + (table.name ? 2 : 0) + (table.columns.length > 1 ? 1 : 0);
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
    return { '--hue': (HUES[rank % HUES.length] + 13 * round) % 360, '--shade': SHADES[round % SHADES.length] };
  },

  /** Names the browser's tab. */
  entitle(subject) {
    document.title = `${subject} · ${this.source} · HGJoin`;
  },
};
