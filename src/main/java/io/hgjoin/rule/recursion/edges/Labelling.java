package io.hgjoin.rule.recursion.edges;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.NodeValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.StoredValues;
import io.hgjoin.batch.column.Values;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.calcite.linq4j.Ord;
import org.jspecify.annotations.Nullable;

/**
 * The graph that has some rows as its edges, and the vertex of each key.
 *
 * @param own the graph's own index, if it serves; else {@code graph} has still to be labelled
 * @param types the edge types for VIA, where only some of the index's edges are meant
 * @param isReversed whether the index has each edge from the row's head to its tail
 * @param tag the vertices that have keys; null for all
 * @param keys the key of each of those
 * @param tails the vertex that each row leaves
 * @param heads the vertex that each row enters
 */
record Labelling(
    Graph graph,
    @Nullable GraphIndex own,
    List<String> types,
    boolean isReversed,
    VertexNumbers numbers,
    @Nullable Tag tag,
    Values keys,
    int[] tails,
    int[] heads) {

  /**
   * The graph's own labels, if the rows are proven to be its edges of some types, either way round:
   * every end names one node, every row is such an edge, and every such edge is a row.
   *
   * @param ends the rows' tails and heads
   */
  static @Nullable Labelling ofOwnEdges(GraphIndex index, Batch ends, ColumnType keyType) {
    List<Batch> candidates = new ArrayList<>();
    for (Tag tag : index.graph().tags()) {
      for (Column id : idsOf(tag, keyType)) {
        candidates.add(
            new Batch(id.size(), List.of(new NodeValues(index, tag), new StoredValues(id))));
      }
    }
    if (keyType == ColumnType.INTEGER) {
      NodeValues all = new NodeValues(index, null);
      candidates.add(new Batch(all.size(), List.of(all, all)));
    }
    return candidates.stream()
        .map(
            candidate ->
                proven((NodeValues) candidate.column(0), candidate.column(1), ends, keyType))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable Labelling proven(
      NodeValues nodes, Values keys, Batch ends, ColumnType keyType) {
    VertexNumbers numbers = new VertexNumbers(keyType == ColumnType.VARCHAR);
    if (!numbers.addUnique(keys, nodes.size(), nodes::node)) {
      return null;
    }
    int[] tails = numbers.find(ends.column(0), ends.size());
    int[] heads = numbers.find(ends.column(1), ends.size());
    if (IntStream.range(0, ends.size()).anyMatch(row -> tails[row] < 0 || heads[row] < 0)) {
      return null;
    }
    GraphIndex index = nodes.index();
    List<String> forward = typesOf(index, tails, heads);
    List<String> types = forward.isEmpty() ? typesOf(index, heads, tails) : forward;
    boolean areAll = types.size() == index.graph().edgeTypeNames().size();
    return types.isEmpty()
        ? null
        : new Labelling(
            index.graph(),
            index,
            areAll ? List.of() : types,
            forward.isEmpty(),
            numbers,
            nodes.tag(),
            keys,
            tails,
            heads);
  }

  /** The types whose edges are exactly these pairs; none if there are no such. */
  private static List<String> typesOf(GraphIndex index, int[] sources, int[] targets) {
    long[] pairs =
        IntStream.range(0, sources.length)
            .mapToLong(row -> pair(sources[row], targets[row]))
            .sorted()
            .toArray();
    Graph graph = index.graph();
    int[] places = new int[graph.edgeCount()];
    BitSet types = new BitSet();
    types.set(0, graph.edgeTypeNames().size());
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int edge = index.successors().from(node); edge < index.successors().to(node); edge++) {
        places[edge] = Arrays.binarySearch(pairs, pair(node, graph.edgeTargets().get(edge)));
        if (places[edge] < 0) {
          types.clear(graph.edgeTypes().get(edge));
        }
      }
    }
    BitSet covered = new BitSet();
    IntStream.range(0, places.length)
        .filter(edge -> types.get(graph.edgeTypes().get(edge)))
        .forEach(edge -> covered.set(places[edge]));
    List<String> names = types.stream().mapToObj(graph.edgeTypeNames()::get).toList();
    // VIA reads a type's name without the blanks at its end.
    boolean isProven =
        Arrays.stream(pairs).allMatch(pair -> covered.get(Arrays.binarySearch(pairs, pair)))
            && names.stream().allMatch(name -> name.equals(name.stripTrailing()));
    return isProven ? names : List.of();
  }

  private static long pair(int source, int target) {
    return (long) source << Integer.SIZE | target;
  }

  /**
   * The rows themselves, as a graph whose vertices are their keys. So a key that names no node is
   * walked through, and one that names two is one vertex, just as in a join. NULL is two vertices,
   * one that edges only leave and one that they only enter, so that no walk passes it.
   *
   * <p>The heads come first, in the order of their rows, and have the first tag.
   */
  static Labelling ofKeys(GraphIndex own, Batch ends, ColumnType keyType) {
    VertexNumbers numbers = new VertexNumbers(keyType == ColumnType.VARCHAR);
    int[] heads = numbers.add(ends.column(1), ends.size());
    int entered = numbers.count();
    int[] tails = numbers.add(ends.column(0), ends.size());
    // With the nodes that no edge touches, a seed from their table is sure to have a vertex.
    for (Tag tag : own.graph().tags()) {
      for (Column id : idsOf(tag, keyType)) {
        if (Arrays.stream(numbers.find(new StoredValues(id), id.size()))
            .anyMatch(vertex -> vertex >= 0)) {
          numbers.add(new StoredValues(id), id.size());
        }
      }
    }
    int size = numberNulls(tails, numberNulls(heads, numbers.count()));
    GraphBuilder builder = new GraphBuilder();
    for (int vertex = 0; vertex < size; vertex++) {
      builder.addNode(vertex < entered ? "rows" : "keys");
    }
    Ord.forEach(numbers.texts(), (key, vertex) -> builder.setId(vertex, key));
    int type = builder.edgeType("step");
    for (int row = 0; row < ends.size(); row++) {
      builder.addEdge(tails[row], heads[row], type);
    }
    Graph graph = builder.build();
    Column keys =
        keyType == ColumnType.VARCHAR ? graph.idColumn() : numbers.integerColumn(keyType, size);
    return new Labelling(
        graph, null, List.of(), false, numbers, null, new StoredValues(keys), tails, heads);
  }

  /** Gives the ends that are NULL the next vertex, and returns the next after that. */
  private static int numberNulls(int[] ends, int next) {
    int[] nulls = RowNumbers.where(ends.length, row -> ends[row] == VertexNumbers.ABSENT);
    for (int row : nulls) {
      ends[row] = next;
    }
    return nulls.length == 0 ? next : next + 1;
  }

  private static List<Column> idsOf(Tag tag, ColumnType type) {
    return tag.columns().stream().filter(column -> column.isId() && column.type() == type).toList();
  }
}
