package io.hgjoin.builder;

import io.hgjoin.array.IntPile;
import io.hgjoin.array.Ints;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.LoadReport;
import io.hgjoin.graph.SourceTable;
import io.hgjoin.graph.Tag;
import io.hgjoin.resource.SourceLimit;
import io.hgjoin.resource.Workers;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Gathers nodes, edges and values, and builds one graph from them, once. Not thread-safe. */
public final class GraphBuilder {
  /** Below this many nodes and edges, starting a thread costs more than it saves. */
  private static final int PARALLEL_FROM = 100_000;

  private final List<TableBuilder> tags = new ArrayList<>();
  private final Map<String, TableBuilder> tagsByName = new HashMap<>();
  private final IntPile tagOf = new IntPile();
  private final IntPile rowOf = new IntPile();
  private final ColumnBuilder ids = new ColumnBuilder();
  private final IntPile sources = new IntPile();
  private final IntPile targets = new IntPile();
  private final IntPile types = new IntPile();
  private final List<String> typeNames = new ArrayList<>();
  private final Object2IntMap<String> typesByName = new Object2IntOpenHashMap<>();
  private final TableBuilder edges =
      new TableBuilder(this, "edges", -1, Set.of("source", "target", "type"));
  private final List<SourceTableBuilder> sourceTables = new ArrayList<>();
  private int columnCount;

  /** The table of this tag, which is added if it is new. */
  public TableBuilder tag(String name) {
    TableBuilder tag = tagsByName.get(name);
    if (tag == null) {
      SourceLimit.TAGS.check(tags.size() + 1L);
      tag = new TableBuilder(this, name, tags.size(), Set.of("node"));
      tags.add(tag);
      tagsByName.put(name, tag);
    }
    return tag;
  }

  /** Adds a node, and returns its number. */
  public int addNode(String tag) {
    return addNode(tag(tag));
  }

  /** Adds a node as the tag's next row, and returns its number. */
  public int addNode(TableBuilder tag) {
    int node = nodeCount();
    SourceLimit.NODES.check(node + 1L);
    tagOf.add(tag.index());
    rowOf.add(tag.addRow());
    return node;
  }

  public int nodeCount() {
    return (int) tagOf.size();
  }

  public TableBuilder tagOf(int node) {
    return tags.get(tagOf.get(node));
  }

  public int rowOf(int node) {
    return rowOf.get(node);
  }

  /** Gives the node its id. It adds no column to the node's tag, and ids may repeat. */
  public void setId(int node, String id) {
    ids.add(Objects.checkIndex(node, nodeCount()), id);
  }

  /** Gives the node a value; the column's type is inferred from all its values. */
  public void setValue(int node, String column, String text) {
    tagOf(node).column(column).add(rowOf(node), text);
  }

  /** The number of this edge type, which is added if it is new. */
  public int edgeType(String name) {
    int type = typesByName.getOrDefault(name, -1);
    if (type < 0) {
      type = typeNames.size();
      SourceLimit.EDGE_TYPES.check(type + 1L);
      typeNames.add(name);
      typesByName.put(name, type);
    }
    return type;
  }

  /** Adds an edge, and returns its row in {@link #edges()}. */
  public int addEdge(int source, int target, String type) {
    return addEdge(source, target, edgeType(type));
  }

  /** Adds an edge whose type is an {@link #edgeType}, and returns its row in {@link #edges()}. */
  public int addEdge(int source, int target, int type) {
    SourceLimit.EDGES.check(sources.size() + 1L);
    sources.add(Objects.checkIndex(source, nodeCount()));
    targets.add(Objects.checkIndex(target, nodeCount()));
    types.add(type);
    return edges.addRow();
  }

  /** The edges' properties. */
  public TableBuilder edges() {
    return edges;
  }

  /** Adds a table that edges are read from. It gets another name if this one is taken. */
  public SourceTableBuilder addTable(String name) {
    SourceTableBuilder table = new SourceTableBuilder(this, name);
    sourceTables.add(table);
    return table;
  }

  /** An empty column that shares the text of the nodes' ids. */
  public ColumnBuilder idsBeside() {
    return ids.beside();
  }

  /** Builds the graph on this thread, inferring types. */
  public Graph build() {
    return build(LoadReport.NONE, true, 1);
  }

  /** Builds the graph; without {@code inferTypes}, a column with no declared type is VARCHAR. */
  public Graph build(LoadReport report, boolean inferTypes, int threads) {
    int nodeCount = nodeCount();
    Graph.Edges[] sorted = new Graph.Edges[1];
    Column[] idColumn = new Column[1];
    int[][] nodes = new int[tags.size()][];
    Column[][] columns = new Column[tags.size()][];
    List<Runnable> tasks = new ArrayList<>();
    tasks.add(() -> sorted[0] = sortEdges(inferTypes));
    tasks.add(() -> listNodes(nodes));
    ids.markAsId();
    tasks.add(() -> idColumn[0] = ColumnEncoder.encode("id", ids, nodeCount, false));
    for (TableBuilder tag : tags) {
      Column[] built = new Column[tag.columns().size()];
      columns[tag.index()] = built;
      int place = 0;
      for (Map.Entry<String, ColumnBuilder> c : tag.columns().entrySet()) {
        int i = place++;
        int size = tag.rowCount();
        tasks.add(
            () -> built[i] = ColumnEncoder.encode(c.getKey(), c.getValue(), size, inferTypes));
      }
    }
    Workers.run(tasks, nodeCount + sources.size() < PARALLEL_FROM ? 1 : threads);
    List<Tag> tables = new ArrayList<>();
    for (int i = 0; i < tags.size(); i++) {
      tables.add(new Tag(tags.get(i).name(), i, Ints.of(nodes[i]), Arrays.asList(columns[i])));
    }
    List<SourceTable> read = new ArrayList<>();
    List<String> hints = new ArrayList<>();
    List<String> names = tableNames(hints);
    for (int i = 0; i < names.size(); i++) {
      // The sort has left the edges' positions in place of their sources.
      read.add(sourceTables.get(i).build(names.get(i), sources, sorted[0].columns(), inferTypes));
    }
    return new Graph(
        tables,
        Ints.of(tagOf.drain()),
        Ints.of(rowOf.drain()),
        idColumn[0],
        sorted[0],
        read,
        report.withHints(hints));
  }

  /** A tag keeps its name, in any letter case, and else the first table that has it. */
  private List<String> tableNames(List<String> hints) {
    Set<String> tagNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    tagNames.addAll(tagsByName.keySet());
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(tagNames);
    sourceTables.forEach(table -> taken.add(table.name()));
    Set<String> given = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<String> names = new ArrayList<>();
    for (SourceTableBuilder table : sourceTables) {
      String name = table.name();
      boolean isTag = tagNames.contains(name);
      if (isTag || !given.add(name)) {
        String base = isTag ? name + "_edges" : name;
        name = base;
        for (int i = 2; !taken.add(name); i++) {
          name = base + "_" + i;
        }
        hints.add(
            "The edge table %s is called %s, since %s has its name"
                .formatted(table.name(), name, isTag ? "a tag" : "another table"));
      }
      names.add(name);
    }
    return names;
  }

  int endOf(int edge, boolean isSource) {
    return (isSource ? sources : targets).get(edge);
  }

  int typeCount() {
    return typeNames.size();
  }

  void countColumn() {
    SourceLimit.ALL_COLUMNS.check(++columnCount);
  }

  private void listNodes(int[][] nodes) {
    Arrays.setAll(nodes, tag -> new int[tags.get(tag).rowCount()]);
    for (int node = 0; node < nodeCount(); node++) {
      nodes[tagOf.get(node)][rowOf.get(node)] = node;
    }
  }

  /** A stable counting sort by source, which overwrites each source with the edge's position. */
  private Graph.Edges sortEdges(boolean inferTypes) {
    int count = edges.rowCount();
    int[] offsets = new int[nodeCount() + 1];
    for (int edge = 0; edge < count; edge++) {
      offsets[sources.get(edge)]++;
    }
    for (int node = 1; node < offsets.length; node++) {
      offsets[node] += offsets[node - 1];
    }
    IntPile positions = sources;
    for (int edge = count - 1; edge >= 0; edge--) {
      positions.set(edge, --offsets[sources.get(edge)]);
    }
    Ints sortedTargets = scatter(targets, positions);
    Ints sortedTypes = typeNames.size() > 1 ? scatter(types, positions) : Ints.of(types.drain());
    List<Column> columns = new ArrayList<>();
    edges
        .columns()
        .forEach(
            (name, values) -> {
              values.renumber(positions);
              columns.add(ColumnEncoder.encode(name, values, count, inferTypes));
            });
    return new Graph.Edges(Ints.of(offsets), sortedTargets, sortedTypes, typeNames, columns);
  }

  private static Ints scatter(IntPile values, IntPile positions) {
    int[] sorted = new int[(int) values.size()];
    for (int i = 0; i < sorted.length; i++) {
      sorted[positions.get(i)] = values.get(i);
    }
    values.clear();
    return Ints.of(sorted);
  }
}
