package io.hgjoin.bench.rival;

import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Deadline;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.query.Pattern;
import io.hgjoin.bench.query.Pattern.Edge;
import io.hgjoin.bench.query.Walks;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/**
 * Lists a pattern's matches with no index: it binds a vertex at a time, and finds the next one's
 * nodes by breadth-first search. It takes the cheapest walks first, and makes none twice in a run.
 * An edge that is much cheaper from its far end is walked from all the nodes there instead.
 */
public final class PlainTraversal implements Stopwatch.Task<Answer> {
  private static final int[] NO_NODES = {};

  private final Walks walks;
  private final Pattern pattern;
  private final List<Integer> order = new ArrayList<>();
  private final BitSet[] nodesOf;
  private final Set<Edge> turned = new HashSet<>();

  /** Chooses the order of the vertices, by sampling walks. */
  public PlainTraversal(Walks walks, Pattern pattern) {
    this.walks = walks;
    this.pattern = pattern;
    nodesOf = new BitSet[pattern.size()];
    for (int vertex = 0; vertex < nodesOf.length; vertex++) {
      nodesOf[vertex] = new BitSet();
      Arrays.stream(pattern.vertex(vertex).nodes(walks.graph())).forEach(nodesOf[vertex]::set);
    }
    while (order.size() < pattern.size()) {
      order.add(
          IntStream.range(0, pattern.size())
              .boxed()
              .filter(vertex -> !order.contains(vertex))
              .filter(vertex -> order.isEmpty() || !edgesTo(vertex, order).isEmpty())
              .min(Comparator.comparingDouble(this::costOfWalksFrom))
              .orElseThrow());
    }
    for (Edge edge : pattern.edges()) {
      int near = order.indexOf(edge.from()) < order.indexOf(edge.to()) ? edge.from() : edge.to();
      if (2 * walks.cost(pattern, edge, edge.opposite(near)) < walks.cost(pattern, edge, near)) {
        turned.add(edge);
      }
    }
  }

  @Override
  public Answer run(Deadline deadline) throws TimeoutException {
    Run run = new Run(deadline);
    for (int node : nodesOf[order.get(0)].stream().toArray()) {
      run.bound[order.get(0)] = node;
      run.list(1, node);
    }
    return new Answer(run.rows, run.sum);
  }

  /** The mean cost of the edges that binding this vertex now would have walked from it. */
  private double costOfWalksFrom(int vertex) {
    return pattern.edgesAt(vertex).stream()
        .filter(edge -> !order.contains(edge.opposite(vertex)))
        .mapToDouble(edge -> walks.cost(pattern, edge, vertex))
        .average()
        .orElse(0);
  }

  private List<Edge> edgesTo(int vertex, List<Integer> others) {
    return pattern.edgesAt(vertex).stream()
        .filter(edge -> others.contains(edge.opposite(vertex)))
        .toList();
  }

  /** A pattern's edge, followed from the end that is bound first. */
  private record Step(Edge edge, int start, Int2ObjectMap<int[]> known) {}

  /** One run, with the walks that it has made. */
  private final class Run {
    private final Deadline deadline;
    private final int[] vertexAt = order.stream().mapToInt(vertex -> vertex).toArray();
    private final Step[][] stepsAt = new Step[pattern.size()][];
    private final int[] bound = new int[pattern.size()];
    private long work;
    private long rows;
    private long sum;

    Run(Deadline deadline) throws TimeoutException {
      this.deadline = deadline;
      Arrays.setAll(
          stepsAt,
          depth ->
              edgesTo(vertexAt[depth], order.subList(0, depth)).stream()
                  .map(e -> new Step(e, e.opposite(vertexAt[depth]), new Int2ObjectOpenHashMap<>()))
                  .toArray(Step[]::new));
      for (Step[] steps : stepsAt) {
        for (Step step : steps) {
          if (turned.contains(step.edge())) {
            walkFromFarEnd(step);
          }
        }
      }
    }

    void list(int depth, long cells) throws TimeoutException {
      if (depth == bound.length) {
        rows++;
        sum += cells;
        return;
      }
      int[] nodes = follow(stepsAt[depth][0]);
      for (int i = 1; i < stepsAt[depth].length && nodes.length > 0; i++) {
        nodes = intersect(nodes, follow(stepsAt[depth][i]));
      }
      spend(nodes.length);
      for (int node : nodes) {
        bound[vertexAt[depth]] = node;
        list(depth + 1, cells + node);
      }
    }

    /** The far vertex's nodes that the step leads to, rising. */
    private int[] follow(Step step) throws TimeoutException {
      int start = bound[step.start()];
      int[] nodes = step.known().get(start);
      if (nodes == null) {
        nodes = turned.contains(step.edge()) ? NO_NODES : walk(step.edge(), step.start(), start);
        Arrays.sort(nodes);
        step.known().put(start, nodes);
      }
      return nodes;
    }

    private void walkFromFarEnd(Step step) throws TimeoutException {
      int far = step.edge().opposite(step.start());
      Int2ObjectMap<IntList> found = new Int2ObjectOpenHashMap<>();
      for (int node : nodesOf[far].stream().toArray()) {
        for (int start : walk(step.edge(), far, node)) {
          found.computeIfAbsent(start, (int unused) -> new IntArrayList()).add(node);
        }
      }
      for (Int2ObjectMap.Entry<IntList> entry : found.int2ObjectEntrySet()) {
        step.known().put(entry.getIntKey(), entry.getValue().toIntArray());
      }
    }

    /** The nodes at an edge's other end that a node at this end leads to. */
    private int[] walk(Edge edge, int end, int start) throws TimeoutException {
      int[] reached = walks.along(edge, end).from(start, edge.isAdjacent());
      spend(reached.length);
      BitSet wanted = nodesOf[edge.opposite(end)];
      int count = 0;
      for (int node : reached) {
        if (wanted.get(node)) {
          reached[count++] = node;
        }
      }
      return Arrays.copyOf(reached, count);
    }

    private void spend(int steps) throws TimeoutException {
      work += 1 + steps;
      if (work > 1 << 16) {
        work = 0;
        deadline.check();
      }
    }
  }

  private static int[] intersect(int[] some, int[] others) {
    if (some.length > others.length) {
      return intersect(others, some);
    }
    int[] both = new int[some.length];
    int count = 0;
    for (int node : some) {
      if (Arrays.binarySearch(others, node) >= 0) {
        both[count++] = node;
      }
    }
    return Arrays.copyOf(both, count);
  }
}
