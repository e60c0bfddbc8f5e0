package io.hgjoin.graph;

import io.hgjoin.array.Ints;
import io.hgjoin.array.Longs;
import io.hgjoin.graph.SourceTable.Origin;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gathers one column of a {@link SourceTable} from the graph. It copies no text. */
final class GatheredCells {
  private final Graph graph;
  private final SourceTable table;
  private final Cells values;
  private final long[] present;
  private final long[] words;
  private final int @Nullable [] lengths;
  private int filled;

  private GatheredCells(Graph graph, SourceTable table, Cells values) {
    this.graph = graph;
    this.table = table;
    this.values = values;
    present = new long[(table.size() + 63) >>> 6];
    words = new long[table.size()];
    lengths = values.text() == null ? null : new int[table.size()];
  }

  static Cells of(Graph graph, SourceTable table, SourceTable.Field field) {
    Cells values = field.values().cells();
    boolean rowsAreEdges = table.edges() == null && table.size() == graph.edgeCount();
    if (field.origin() == Origin.OWN || (field.origin() == Origin.EDGE && rowsAreEdges)) {
      return values;
    }
    GatheredCells cells = new GatheredCells(graph, table, values);
    switch (field.origin()) {
      case SOURCE -> {
        int[] sources = graph.edgeSources();
        cells.putIds(edge -> sources[edge]);
      }
      case TARGET -> cells.putIds(graph.edgeTargets()::get);
      case TYPE -> cells.putValues(e -> e < 0 ? 2 * ~e + 1 : 2 * graph.edgeTypes().get(e));
      default -> cells.putValues(edge -> edge);
    }
    return cells.finish();
  }

  /** Ids that are text lie in the same text as the loose rows' keys. */
  private void putIds(IntUnaryOperator nodeOfEdge) {
    Cells ids = graph.idColumn().cells();
    Cells[] typedIds = new Cells[graph.tags().size()];
    Arrays.setAll(typedIds, tag -> idsOf(graph.tags().get(tag), ids));
    for (int row = 0; row < words.length; row++) {
      int edge = edgeOf(row);
      if (edge < 0) {
        put(row, values, ~edge);
      } else if (lengths != null) {
        put(row, ids, nodeOfEdge.applyAsInt(edge));
      } else {
        int node = nodeOfEdge.applyAsInt(edge);
        put(row, typedIds[graph.tagOf().get(node)], graph.rowOf().get(node));
      }
    }
  }

  private static Cells idsOf(Tag tag, Cells otherwise) {
    return tag.columns().stream()
        .filter(column -> column.name().equals("id"))
        .map(Column::cells)
        .findFirst()
        .orElse(otherwise);
  }

  /** The operator gives the place in the values, or a negative number for NULL. */
  private void putValues(IntUnaryOperator placeOfEdge) {
    for (int row = 0; row < words.length; row++) {
      int place = placeOfEdge.applyAsInt(edgeOf(row));
      if (place >= 0) {
        put(row, values, place);
      }
    }
  }

  private int edgeOf(int row) {
    Ints edges = table.edges();
    if (edges != null) {
      return edges.get(row);
    }
    return row < graph.edgeCount() ? row : ~(row - graph.edgeCount());
  }

  private void put(int row, Cells from, int fromRow) {
    int slot = from.slot(fromRow);
    if (slot >= 0) {
      present[row >>> 6] |= 1L << row;
      filled++;
      words[row] = from.words().get(slot);
      Ints fromLengths = from.lengths();
      if (lengths != null && fromLengths != null) {
        lengths[row] = fromLengths.get(slot);
      }
    }
  }

  private Cells finish() {
    return new Cells(
        null,
        filled == words.length ? null : Longs.of(present),
        Longs.of(words),
        lengths == null ? null : Ints.of(lengths),
        values.text());
  }
}
