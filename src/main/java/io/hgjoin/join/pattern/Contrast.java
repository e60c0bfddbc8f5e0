package io.hgjoin.join.pattern;

import io.hgjoin.batch.column.ValueType;
import io.hgjoin.index.GraphIndex;
import org.jspecify.annotations.Nullable;

/**
 * A condition between two vertices that is no edge, but that a sweep along an edge between them can
 * keep to.
 *
 * @param type how both sides are held to be compared
 * @param index the graph of {@link Kind#APART}
 */
public record Contrast(
    Port left, Kind kind, Port right, ValueType type, @Nullable GraphIndex index) {
  /** What the left value has to be to the right one. */
  public enum Kind {
    LESS("<"),
    AT_MOST("<="),
    DIFFERENT("<>"),

    /** Different, or either is NULL. */
    NOT_EQUAL("NOT ="),

    /** Different, where NULL is a value like any other. */
    DISTINCT("IS DISTINCT FROM"),

    /** Nodes of different components: of a path's ends, that no path leads back. */
    APART("NOT ON CYCLE WITH");

    private final String words;

    Kind(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  public long vertices() {
    return 1L << left.vertex() | 1L << right.vertex();
  }
}
