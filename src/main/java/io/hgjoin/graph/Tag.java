package io.hgjoin.graph;

import io.hgjoin.array.Ints;
import java.util.List;

/**
 * The nodes that share a tag, and their columns: one table.
 *
 * @param index the place in {@link Graph#tags()}
 * @param nodes each row's node, rising
 * @param columns all but the built-in first one
 */
public record Tag(String name, int index, Ints nodes, List<Column> columns) {
  /** Keeps its own copy of the list. */
  public Tag {
    columns = List.copyOf(columns);
  }
}
