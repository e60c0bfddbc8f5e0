package io.hgjoin.graph;

import io.hgjoin.array.Ints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table of edges as it was read, which stores only what the graph does not.
 *
 * <p>Most rows are told by an edge: their keys are the ids of its ends, and their other cells its
 * type and its properties. The others, such as those that gave no edge, are <i>loose</i>, and are
 * numbered from 0. {@link Graph#columnsOf} puts the two together.
 *
 * @param edges each row's edge, or the complement of its number if it is loose; null where the rows
 *     are all the graph's edges in their order, and then the loose rows
 */
public record SourceTable(String name, int size, @Nullable Ints edges, List<Field> fields) {
  /** What to tell the user of a graph that {@link Graph#lacksTables}. */
  public static final String NOT_SAVED =
      "The graph was saved in format 1, without its edge tables. To query them, save the graph again from its source, with 'hgjoin index'.";

  /** Where a column's cells are, and so what the rows of {@link Field#values} stand for. */
  public enum Origin {
    /** The id of the edge's source. The values are those of the loose rows. */
    SOURCE,
    /** The id of the edge's target. The values are those of the loose rows. */
    TARGET,
    /** The edge's type. Value {@code 2t} is that of type t, and {@code 2n + 1} of loose row n. */
    TYPE,
    /** The values are one of {@link Graph#edgeColumns}. A loose row is NULL. */
    EDGE,
    /** There is a value for each row. */
    OWN
  }

  /** One column, as it is stored. */
  public record Field(Column.Heading heading, Origin origin, Column values) {}

  /** Keeps its own copy of the list. */
  public SourceTable {
    fields = List.copyOf(fields);
  }
}
