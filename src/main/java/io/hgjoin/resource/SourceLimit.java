package io.hgjoin.resource;

import io.hgjoin.graph.HgJoinException;
import java.util.Locale;

/** The limits on a source, as docs/limits.md states them. */
public enum SourceLimit {
  NODES(1_000_000_000, "nodes"),
  EDGES(2_000_000_000, "edges"),
  TAGS(20_000, "tags"),
  EDGE_TYPES(1_000_000, "edge types"),
  COLUMNS(4_000, "columns in one table"),
  ALL_COLUMNS(200_000, "columns in all tables"),
  VALUE_SIZE(16 << 20, "characters in one value"),
  ROW_SIZE(32 << 20, "characters in one row"),
  XML_DEPTH(1_000_000, "levels of nested XML elements"),
  NESTING(200, "levels of nesting"),
  IMPLIED(10_000_000, "nodes or edges that a file implies without listing them"),
  TOML_TABLE(2 << 20, "characters in one package of a lock file"),
  ENTITY_DEPTH(40, "levels of nested XML entities"),
  ENTITY_TEXT(4 << 20, "characters from XML entities"),
  DTD_EXPANSIONS(100_000, "entity expansions inside a DTD"),
  SCHEMA_SIZE(200_000, "elements in an XSD"),
  COMPRESSION(200, "unpacked bytes for each packed byte");

  private final int most;
  private final String what;

  SourceLimit(int most, String what) {
    this.most = most;
    this.what = what;
  }

  public int most() {
    return most;
  }

  /** Refuses a count that is past this limit. */
  public void check(long count) {
    if (count > most) {
      throw exceeded();
    }
  }

  /** The error for input past this limit; the reader that catches it adds the place. */
  public Exceeded exceeded() {
    return new Exceeded(
        String.format(Locale.ROOT, "past the limit of %,d %s (see docs/limits.md).", most, what));
  }

  /** Input is past a limit; the message does not yet say where. */
  public static final class Exceeded extends HgJoinException {
    private static final long serialVersionUID = 1L;

    public Exceeded(String message) {
      super(message);
    }
  }
}
