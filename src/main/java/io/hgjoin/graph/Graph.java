package io.hgjoin.graph;

import io.hgjoin.array.Ints;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A directed graph of tagged nodes and typed edges. Immutable; threads may share it. */
public final class Graph {
  /**
   * The edges, grouped by source and in reading order within a source. Parallel edges are kept.
   *
   * @param offsets node n's edges lie from {@code offsets[n]} up to {@code offsets[n + 1]}
   * @param types places in {@code typeNames}
   * @param columns the edges' properties; an edge's row is its position
   */
  public record Edges(
      Ints offsets, Ints targets, Ints types, List<String> typeNames, List<Column> columns) {
    /** Keeps its own copies of the lists. */
    public Edges {
      typeNames = List.copyOf(typeNames);
      columns = List.copyOf(columns);
    }
  }

  private final List<Tag> tags;
  private final Ints tagOf;
  private final Ints rowOf;
  private final Column idColumn;
  private final Edges edges;
  private final List<SourceTable> tables;
  private final boolean lacksTables;
  private final IdentityHashMap<SourceTable, List<Column>> tableColumns = new IdentityHashMap<>();
  private final LoadReport report;

  /**
   * Joins parts that already agree with each other; {@code GraphBuilder} makes such parts.
   *
   * @param tables null for a graph that {@link #lacksTables}
   */
  public Graph(
      List<Tag> tags,
      Ints tagOf,
      Ints rowOf,
      Column idColumn,
      Edges edges,
      @Nullable List<SourceTable> tables,
      LoadReport report) {
    this.tags = List.copyOf(tags);
    this.tagOf = tagOf;
    this.rowOf = rowOf;
    this.idColumn = idColumn;
    this.edges = edges;
    this.tables = tables == null ? List.of() : List.copyOf(tables);
    lacksTables = tables == null;
    this.report = report;
  }

  /** The same nodes with other edges, which have these type names and no properties. */
  public Graph withEdges(Ints offsets, Ints targets, Ints types) {
    Edges others = new Edges(offsets, targets, types, edges.typeNames(), List.of());
    return new Graph(tags, tagOf, rowOf, idColumn, others, List.of(), report);
  }

  public int nodeCount() {
    return tagOf.size();
  }

  public int edgeCount() {
    return edges.targets().size();
  }

  public Ints edgeOffsets() {
    return edges.offsets();
  }

  /** A new array of the node that each edge leaves. */
  public int[] edgeSources() {
    int[] sources = new int[edgeCount()];
    for (int node = 0; node < nodeCount(); node++) {
      Arrays.fill(sources, edgeOffsets().get(node), edgeOffsets().get(node + 1), node);
    }
    return sources;
  }

  public Ints edgeTargets() {
    return edges.targets();
  }

  public Ints edgeTypes() {
    return edges.types();
  }

  public List<String> edgeTypeNames() {
    return edges.typeNames();
  }

  public List<Column> edgeColumns() {
    return edges.columns();
  }

  /** The tables that the edges were read from. Their names differ from the tags'. */
  public List<SourceTable> tables() {
    return tables;
  }

  /** Whether the edges were read from tables, but saved in format 1, which does not keep them. */
  public boolean lacksTables() {
    return lacksTables;
  }

  /**
   * The columns of one of the {@link #tables}. Each is gathered when it is first read, and kept.
   */
  public synchronized List<Column> columnsOf(SourceTable table) {
    return tableColumns.computeIfAbsent(
        table,
        unused ->
            table.fields().stream()
                .map(
                    f ->
                        new Column(
                            f.heading(), table.size(), () -> GatheredCells.of(this, table, f)))
                .toList());
  }

  public List<Tag> tags() {
    return tags;
  }

  /** Each node's place in {@link #tags()}. */
  public Ints tagOf() {
    return tagOf;
  }

  /** Each node's row in its tag. */
  public Ints rowOf() {
    return rowOf;
  }

  /** Each node's id, as VARCHAR; NULL where it has none. */
  public Column idColumn() {
    return idColumn;
  }

  /** The nodes with this id, rising: several where ids are scoped to tags or documents. */
  public int[] nodesWithId(String id) {
    return idColumn.rowsEqualTo(id);
  }

  public List<Problem> problems() {
    return report.problems();
  }

  public LoadReport report() {
    return report;
  }
}
