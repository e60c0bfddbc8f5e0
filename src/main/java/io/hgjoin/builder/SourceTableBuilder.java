package io.hgjoin.builder;

import io.hgjoin.array.IntPile;
import io.hgjoin.array.Ints;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.SourceTable;
import io.hgjoin.graph.SourceTable.Field;
import io.hgjoin.graph.SourceTable.Origin;
import io.hgjoin.resource.SourceLimit;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A {@link SourceTable} while a graph is built. Rows mostly follow the edges one for one, so only
 * the exceptions are noted. Not thread-safe.
 */
public final class SourceTableBuilder {
  /** A longer table that has all the edges takes their order, which saves four bytes a row. */
  private static final int MOST_ROWS_IN_ORDER = 1_000_000;

  /** Encodes a column once the edges' columns are built. */
  private interface Draft {
    Field encode(List<Column> edgeColumns, boolean infer);
  }

  private final GraphBuilder graph;
  private final String name;
  private final List<Draft> drafts = new ArrayList<>();
  private final IntArrayList looseRows = new IntArrayList();

  /** The edges that tell no row of this table, counted from {@link #firstEdge}. */
  private final BitSet skipped = new BitSet();

  private int firstEdge;
  private int endEdge;
  private int size;

  SourceTableBuilder(GraphBuilder graph, String name) {
    this.graph = graph;
    this.name = name;
  }

  String name() {
    return name;
  }

  /** Adds the row that an edge tells, and returns its number. Edges come in rising order. */
  public int addRow(int edge) {
    if (endEdge == 0) {
      firstEdge = edge;
    } else if (edge > endEdge) {
      skipped.set(endEdge - firstEdge, edge - firstEdge);
    }
    endEdge = edge + 1;
    return size++;
  }

  /** Adds a loose row, and returns its number among all rows. */
  public int addLooseRow() {
    SourceLimit.EDGES.check(2L * looseRows.size() + size);
    looseRows.add(size);
    return size++;
  }

  public int looseCount() {
    return looseRows.size();
  }

  /** The tags of the nodes at one end of the rows' edges. */
  public BitSet tagsAt(Origin end) {
    BitSet tags = new BitSet();
    for (int edge : edgesOfRows()) {
      if (edge >= 0) {
        tags.set(graph.tagOf(graph.endOf(edge, end == Origin.SOURCE)).index());
      }
    }
    return tags;
  }

  /** Adds a column of ids, with the keys of the loose rows in a {@link GraphBuilder#idsBeside}. */
  public void addIds(Column.Heading heading, Origin end, ColumnBuilder loose) {
    drafts.add(
        (edgeColumns, infer) ->
            new Field(heading, end, ColumnEncoder.encode("", loose, looseCount(), infer)));
  }

  /** Adds a column whose origin is {@code TYPE} or {@code OWN}. */
  public void addColumn(String column, Origin origin, ColumnBuilder values) {
    drafts.add(
        (edgeColumns, infer) -> {
          int count = origin == Origin.OWN ? size : 2 * Math.max(graph.typeCount(), looseCount());
          Column built = ColumnEncoder.encode(column, values, count, infer);
          return new Field(built.heading(), origin, built);
        });
  }

  /**
   * Adds a property of the edges. It is stored once, unless loose rows have values of it, or other
   * tables have widened its type.
   *
   * @param edgeColumn its name among the edges' columns
   * @param own null if the edges' column is known to serve; else as {@link #copy} left it
   */
  public void addProperty(
      String column, String edgeColumn, @Nullable ColumnBuilder own, boolean hasLooseValues) {
    int place = List.copyOf(graph.edges().columns().keySet()).indexOf(edgeColumn);
    drafts.add(
        (edgeColumns, infer) -> {
          Column shared = edgeColumns.get(place);
          Column.Heading heading = shared.heading().named(column);
          if (own == null || (!hasLooseValues && own.heading(column, infer).equals(heading))) {
            return new Field(heading, Origin.EDGE, shared);
          }
          Column built = ColumnEncoder.encode(column, own, size, infer);
          return new Field(built.heading(), Origin.OWN, built);
        });
  }

  /** Gives a column of this table the values that its rows' edges have among these entries. */
  public void copy(ColumnBuilder ofEdges, int firstEntry, int endEntry, ColumnBuilder own) {
    int[] edges = edgesOfRows();
    int[] rowOfEdge = new int[endEdge - firstEdge];
    Arrays.fill(rowOfEdge, -1);
    for (int row = 0; row < size; row++) {
      if (edges[row] >= 0) {
        rowOfEdge[edges[row] - firstEdge] = row;
      }
    }
    IntUnaryOperator rowOf = e -> e < firstEdge || e >= endEdge ? -1 : rowOfEdge[e - firstEdge];
    own.addAll(ofEdges, firstEntry, endEntry, rowOf);
  }

  /** Builds the table, given where the sort has put each edge. */
  SourceTable build(String freeName, IntPile positions, List<Column> edgeColumns, boolean infer) {
    List<Field> fields = drafts.stream().map(draft -> draft.encode(edgeColumns, infer)).toList();
    if (size > MOST_ROWS_IN_ORDER && size - looseCount() == positions.size()) {
      return new SourceTable(freeName, size, null, fields);
    }
    int[] edges = edgesOfRows();
    Arrays.setAll(edges, row -> edges[row] < 0 ? edges[row] : positions.get(edges[row]));
    return new SourceTable(freeName, size, Ints.of(edges), fields);
  }

  private int[] edgesOfRows() {
    int[] edges = new int[size];
    int loose = 0;
    int offset = -1;
    for (int row = 0; row < size; row++) {
      if (loose < looseCount() && looseRows.getInt(loose) == row) {
        edges[row] = ~loose++;
      } else {
        offset = skipped.nextClearBit(offset + 1);
        edges[row] = firstEdge + offset;
      }
    }
    return edges;
  }
}
