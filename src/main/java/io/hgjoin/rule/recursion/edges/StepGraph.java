package io.hgjoin.rule.recursion.edges;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.NodeValues;
import io.hgjoin.batch.column.PickedValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.StoredValues;
import io.hgjoin.batch.column.Values;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.ScopedLabelling;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.resource.Allowance;
import io.hgjoin.sql.function.GraphFunction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * An {@link EdgeSource} as a labelled graph, with what is proven of its shape. An edge leads from
 * its <em>tail</em> to its <em>head</em>, whichever way a step walks it: from a parent column to
 * its key, and otherwise from the earlier column to the later. Threads may share it.
 */
public final class StepGraph {
  private final Batch rows;
  private final boolean startsAtFirst;
  private final Labelling labelling;
  private final boolean hasUniqueHeads;
  private final boolean isAcyclic;

  /** The edges on a longest path to each vertex. */
  private final int[] levels;

  private final int height;

  private final Map<Values, Boolean> covered = new ConcurrentHashMap<>();
  private final Map<PlannerOptions, List<GraphFunction>> functions = new ConcurrentHashMap<>();
  private final Supplier<Batch> vertices = Suppliers.memoize(this::readVertices);
  private final Supplier<Batch> keysByNode = Suppliers.memoize(this::readKeysByNode);
  private final Map<Heading, Moves> moves = new ConcurrentHashMap<>();
  private final Map<Entry, Boolean> decided = new ConcurrentHashMap<>();
  private final Supplier<Batch> byHead = Suppliers.memoize(() -> readEdges(true));
  private final Supplier<Batch> byTail = Suppliers.memoize(() -> readEdges(false));

  private volatile @Nullable GraphIndex labelled;

  /** Which way a step walks the edges. */
  public enum Way {
    FORWARD,
    BACK,
    BOTH
  }

  /** A way, and whether parallel edges count once. */
  private record Heading(Way way, boolean isDistinct) {}

  /** A field of the rows, and whether a walk enters their heads or else their tails. */
  private record Entry(int field, boolean isForward) {}

  StepGraph(EdgeSource source, Batch rows) {
    int width = source.fields().size();
    this.rows = rows.project(Util.range(width));
    int first = source.links() == null ? source.first() : width;
    Batch ends = rows.project(List.of(first, source.second()));
    boolean isText = source.keyType() == ColumnType.VARCHAR;
    boolean isSecondUnique = isUnique(ends.column(1), rows.size(), isText);
    startsAtFirst = isSecondUnique || !isUnique(ends.column(0), rows.size(), isText);
    hasUniqueHeads = isSecondUnique || !startsAtFirst;
    ends = startsAtFirst ? ends : ends.project(List.of(1, 0));
    Labelling own = Labelling.ofOwnEdges(source.index(), ends, source.keyType());
    labelling = own != null ? own : Labelling.ofKeys(source.index(), ends, source.keyType());
    labelled = labelling.own();
    levels = new int[labelling.graph().nodeCount()];
    isAcyclic = findLevels();
    height = Arrays.stream(levels).max().orElse(0);
  }

  /** Here NULL is a value like any other, as the rows that have it share a vertex. */
  private static boolean isUnique(Values keys, int size, boolean isText) {
    // Most columns that have a repeat have one early.
    if (size > Allowance.SLICE_ROWS && !isUnique(keys, Allowance.SLICE_ROWS, isText)) {
      return false;
    }
    VertexNumbers numbers = new VertexNumbers(isText);
    boolean hasNull = Arrays.stream(numbers.add(keys, size)).anyMatch(number -> number < 0);
    return numbers.count() + (hasNull ? 1 : 0) == size;
  }

  /** Kahn's topological sort; false if a cycle leaves some edges over. */
  private boolean findLevels() {
    int[] waiting = new int[levels.length];
    for (int head : labelling.heads()) {
      waiting[head]++;
    }
    Moves down = moves(Way.FORWARD, false);
    IntArrayList ready =
        new IntArrayList(RowNumbers.where(levels.length, vertex -> waiting[vertex] == 0));
    for (int i = 0; i < ready.size(); i++) {
      int tail = ready.getInt(i);
      for (int edge = down.offsets()[tail]; edge < down.offsets()[tail + 1]; edge++) {
        int head = down.ends()[edge];
        if (--waiting[head] == 0) {
          levels[head] = levels[tail] + 1;
          ready.add(head);
        }
      }
    }
    return ready.size() == levels.length;
  }

  Labelling labelling() {
    return labelling;
  }

  /** The labels, made on first use. Two threads may both make them, and the first is kept. */
  private GraphIndex index() {
    GraphIndex known = labelled;
    return known != null ? known : keep(ScopedLabelling.of(labelling.graph(), LabelBudget.DEFAULT));
  }

  private synchronized GraphIndex keep(GraphIndex made) {
    GraphIndex first = Objects.requireNonNullElse(labelled, made);
    labelled = first;
    return first;
  }

  /** Whether labels cost little or nothing: they are a forest's, or the graph's own. */
  public boolean hasCheapLabels() {
    return isForest() || labelling.own() != null;
  }

  public Moves moves(Way way, boolean isDistinct) {
    return moves.computeIfAbsent(new Heading(way, isDistinct), this::findMoves);
  }

  private Moves findMoves(Heading heading) {
    int[] starts = heading.way() == Way.BACK ? labelling.heads() : labelling.tails();
    int[] ends = heading.way() == Way.BACK ? labelling.tails() : labelling.heads();
    if (heading.way() == Way.BOTH) {
      // The two vertices of NULL become one, which no walk leaves.
      int none = labelling.own() == null ? labelling.numbers().count() : levels.length;
      int[] there = Ints.concat(starts, ends);
      ends = Arrays.stream(Ints.concat(ends, starts)).map(end -> Math.min(end, none)).toArray();
      starts =
          Arrays.stream(there).map(start -> start < none ? start : VertexNumbers.ABSENT).toArray();
    }
    return Moves.of(starts, ends, rows.size(), levels.length, heading.isDistinct());
  }

  /** Whether all the rows by which a walk enters one vertex have the same value in a field. */
  public boolean isDecidedByEnd(int field, boolean isForward) {
    return decided.computeIfAbsent(new Entry(field, isForward), this::findIfDecided);
  }

  private boolean findIfDecided(Entry entry) {
    int[] ends = entry.isForward() ? labelling.heads() : labelling.tails();
    int[] lastRow = new int[levels.length];
    for (int row = 0; row < ends.length; row++) {
      lastRow[ends[row]] = row;
    }
    Values column = rows.column(entry.field());
    int[] picked = PickedValues.rowsOf(column);
    for (int row = 0; row < ends.length; row++) {
      int last = lastRow[ends[row]];
      boolean isSameCell = picked == null ? row == last : picked[row] == picked[last];
      if (!isSameCell && !Objects.equals(column.get(row), column.get(last))) {
        return false;
      }
    }
    return true;
  }

  /** The edges on a longest path, if there is no cycle. */
  public int height() {
    return height;
  }

  public boolean hasVertex(int key) {
    return labelling.numbers().find(new IntValues(new int[] {key}), 1)[0] >= 0;
  }

  /** Whether a step over this source walks from tails to heads. */
  public boolean isForward(EdgeSource source) {
    return startsAtFirst == (source.near() == source.first());
  }

  public boolean hasUniqueHeads() {
    return hasUniqueHeads;
  }

  public boolean isAcyclic() {
    return isAcyclic;
  }

  /**
   * Whether at most one path leads from a vertex to another; its length is then the gap in levels.
   */
  public boolean isForest() {
    return hasUniqueHeads && isAcyclic;
  }

  public boolean hasNullKeys() {
    return labelling.numbers().count() < vertices.get().size();
  }

  /** The levels of some vertices; 0 for {@link VertexNumbers#ABSENT}. */
  Values levelsOf(int[] vertices) {
    return new IntValues(
        Arrays.stream(vertices).map(vertex -> vertex < 0 ? 0 : levels[vertex]).toArray());
  }

  /** Whether every value of a table's column has a vertex. */
  public boolean covers(Batch column) {
    Values keys = column.column(0);
    return (keys instanceof StoredValues || keys instanceof NodeValues)
        && covered.computeIfAbsent(
            keys,
            unused ->
                Arrays.stream(labelling.numbers().find(keys, column.size()))
                    .allMatch(vertex -> vertex >= 0));
  }

  GraphFunction function(GraphFunction.Kind kind, PlannerOptions options) {
    GraphIndex index = index();
    return functions
        .computeIfAbsent(options, unused -> GraphFunction.all(index, options, 0))
        .get(kind.ordinal());
  }

  /**
   * Each vertex that has a key, its level and that key; for a join on labels, or else without them.
   */
  public Batch vertices(boolean isLabelled) {
    Batch all = vertices.get();
    return isLabelled
        ? new Batch(
            all.size(),
            List.of(new NodeValues(index(), labelling.tag()), all.column(1), all.column(2)))
        : all;
  }

  /** The keys, by vertex. */
  public Batch keys() {
    return keysByNode.get();
  }

  Batch rows() {
    return rows;
  }

  /** The head or the tail of each edge, its level, and the edge's row. */
  public Batch edges(boolean atHead) {
    index();
    return (atHead ? byHead : byTail).get();
  }

  private Batch readVertices() {
    Tag tag = labelling.tag();
    int[] nodes =
        tag == null
            ? RowNumbers.range(0, levels.length)
            : IntStream.range(0, tag.nodes().size()).map(tag.nodes()::get).toArray();
    return new Batch(
        nodes.length, List.of(new IntValues(nodes), levelsOf(nodes), labelling.keys()));
  }

  /** The rows of other tags' nodes are never read, since no edge of the step touches them. */
  private Batch readKeysByNode() {
    if (labelling.tag() == null) {
      return new Batch(levels.length, List.of(labelling.keys()));
    }
    int last = vertices.get().size() - 1;
    int[] places =
        IntStream.range(0, levels.length)
            .map(node -> Math.min(last, labelling.graph().rowOf().get(node)))
            .toArray();
    return new Batch(places.length, List.of(labelling.keys().pick(places, places.length)));
  }

  private Batch readEdges(boolean atHead) {
    int[] ends = atHead ? labelling.heads() : labelling.tails();
    Values column = new IntValues(ends);
    // Where the ends are just a tag's nodes, a join can use the lists that the tag keeps.
    for (Tag tag : labelling.graph().tags()) {
      NodeValues nodes = new NodeValues(index(), tag);
      column = nodes.size() == ends.length && Arrays.equals(nodes.ints(), ends) ? nodes : column;
    }
    return new Batch(ends.length, List.of(column, levelsOf(ends))).beside(rows);
  }
}
