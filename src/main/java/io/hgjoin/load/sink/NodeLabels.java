package io.hgjoin.load.sink;

import io.hgjoin.graph.ColumnType;
import java.util.Arrays;
import java.util.List;

/** A node's labels, of which the first is its tag. */
public final class NodeLabels {
  /** The column that holds them all, with semicolons between. */
  public static final Property COLUMN = new Property("labels", ColumnType.VARCHAR);

  /** Marks rows whose label is one name, whatever marks it holds, as a database's is. */
  public interface Unsplit {}

  private NodeLabels() {}

  /** Splits {@code A;B}, as importers take it, and {@code :A:B}, as Neo4j exports it. */
  public static List<String> split(String labels) {
    return Arrays.stream(labels.split(labels.startsWith(":") ? ":" : ";", -1))
        .map(String::strip)
        .filter(label -> !label.isEmpty())
        .toList();
  }
}
