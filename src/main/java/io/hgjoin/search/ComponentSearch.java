package io.hgjoin.search;

import io.hgjoin.array.Ints;
import io.hgjoin.index.Axis;
import io.hgjoin.index.Frontier;
import io.hgjoin.index.Pool;
import io.hgjoin.label.Adjacency;
import io.hgjoin.label.Approximation;
import io.hgjoin.label.Labels;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds what many seeds reach, at any distance, in one pass over the components' DAG. Each
 * component carries a bit for every seed that reaches it (see {@link Marks}).
 *
 * <p>Components are taken in topological order, so each has all its bits before it passes them on.
 * With the seeds a and b and the edges a → x, b → m, m → x and x → y, x waits for m, and then x → y
 * is followed once for both seeds.
 */
public final class ComponentSearch implements Search {
  private static final int MOST_WORDS = 16;
  private static final int TRIAL_TURNS = 16;

  /** What the lanes may take where a search comes to every component, unless one word is more. */
  private static final int MOST_BYTES =
      (int) Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 32);

  private final Labels labels;
  private final Approximation dag;
  private final boolean reflexive;
  private final Pool<Frontier> frontiers;
  private final Runnable checkpoint;
  private int[] slots = new int[16];

  ComponentSearch(Axis axis, Approximation dag, Runnable checkpoint) {
    this.labels = axis.index().labels();
    this.dag = dag;
    this.reflexive = axis.relation().isReflexive();
    this.frontiers = SearchSpace.of(axis.index()).frontiers();
    this.checkpoint = checkpoint;
  }

  @Override
  public int lanes() {
    int words = MOST_BYTES / Long.BYTES / dag.successors().vertexCount();
    return Long.SIZE * Math.max(1, Math.min(words, MOST_WORDS));
  }

  @Override
  public int vertexOf(int node) {
    return labels.component().get(node);
  }

  @Override
  public int firstPost(int component) {
    return labels.firstOwn(component);
  }

  @Override
  public int lastPost(int component) {
    return labels.lastOwn(component);
  }

  @Override
  public long run(Direction direction, int[] seeds, Marks marks) {
    marks.reset((seeds.length + 63) / 64);
    Frontier frontier = frontiers.take();
    for (int lane = 0; lane < seeds.length; lane++) {
      marks.flipLane(marks.add(seeds[lane]), lane);
      frontier.add(seeds[lane]);
    }
    boolean forward = direction == Direction.FORWARD;
    Adjacency edges = forward ? dag.successors() : dag.predecessors();
    long followed = 0;
    int visits = 0;
    for (int c = forward ? frontier.highest() : frontier.lowest();
        c != Frontier.NONE;
        c = forward ? frontier.below(c) : frontier.above(c)) {
      if (visits++ % CHECKPOINT_EVERY == 0) {
        checkpoint.run();
      }
      followed += passOn(c, edges, marks, frontier);
    }
    frontier.clear();
    frontiers.giveBack(frontier);
    for (int lane = 0; lane < seeds.length; lane++) {
      if (!reflexive && !dag.isCyclic(seeds[lane])) {
        marks.flipLane(marks.find(seeds[lane]), lane);
      }
    }
    return followed;
  }

  private int passOn(int component, Adjacency edges, Marks marks, Frontier frontier) {
    Ints targets = edges.targets();
    int from = edges.from(component);
    int count = edges.to(component) - from;
    slots = IntArrays.grow(slots, count);
    for (int i = 0; i < count; i++) {
      int next = targets.get(from + i);
      int slot = marks.find(next);
      if (slot == Marks.UNMARKED) {
        slot = marks.add(next);
        frontier.add(next);
      }
      slots[i] = slot;
    }
    marks.copyLanes(marks.find(component), slots, count);
    return count;
  }

  /**
   * The side from which a search between two sets of vertices ends very soon, if there is one. It
   * walks a little from both in turn, without lanes.
   */
  public @Nullable Direction shortSide(int[] sources, int[] targets, Pool<Marks> pool) {
    Cone forward = new Cone(sources, dag.successors(), pool.take());
    Cone backward = new Cone(targets, dag.predecessors(), pool.take());
    Direction ended = null;
    for (int turn = 0; turn < TRIAL_TURNS && ended == null; turn++) {
      ended = !forward.grow() ? Direction.FORWARD : !backward.grow() ? Direction.BACKWARD : null;
    }
    pool.giveBack(forward.marks);
    pool.giveBack(backward.marks);
    return ended;
  }

  /** What some seeds lead to, found a little at a time. */
  private static final class Cone {
    private static final int STEPS_AT_ONCE = 256;

    private final Adjacency edges;
    private final Marks marks;

    private int next;

    Cone(int[] seeds, Adjacency edges, Marks marks) {
      this.edges = edges;
      this.marks = marks;
      marks.reset(1);
      Arrays.stream(seeds).forEach(marks::mark);
    }

    /** False once nothing is left. */
    boolean grow() {
      int steps = 0;
      while (steps < STEPS_AT_ONCE && next < marks.size()) {
        int vertex = marks.vertex(next++);
        for (int e = edges.from(vertex), end = edges.to(vertex); e < end; e++) {
          marks.mark(edges.targets().get(e));
        }
        steps += 1 + edges.degree(vertex);
      }
      return next < marks.size();
    }
  }
}
