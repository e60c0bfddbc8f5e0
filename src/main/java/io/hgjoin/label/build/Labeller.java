package io.hgjoin.label.build;

import io.hgjoin.array.Ints;
import io.hgjoin.array.Longs;
import io.hgjoin.graph.Graph;
import io.hgjoin.label.Adjacency;
import io.hgjoin.label.Approximation;
import io.hgjoin.label.IntervalSet;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.label.Labels;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Works out the label of each component of a graph: the post-order numbers of all that it reaches,
 * as intervals. Not thread-safe.
 *
 * <p>The {@link TreeCover} gives a component's subtree consecutive numbers, so one interval covers
 * what it reaches along tree edges. An edge outside the tree adds its target and the target's
 * label. Components are taken in reverse topological order, so that label is always ready. Take the
 * tree r(a(x), b(y)), numbered x=0, a=1, y=2, b=3, r=4, with one more edge from b to x:
 *
 * <pre>
 *   x, y  reach nothing                              no interval
 *   a     its subtree                                [0,0]
 *   b     its subtree, and x                         [0,0] [2,2]
 *   r     its subtree, which holds all that b adds   [0,3]
 * </pre>
 *
 * <p>Labels are exact for as long as they fit the budget. If it runs out, the latest of them are
 * given up until there is room for two intervals, their {@link Outlines}, on every component that
 * is left.
 */
public final class Labeller {
  /** The ints of an approximate label. */
  private static final int SMALL_LABEL = 4;

  private static final int STEPS_PER_POLL = 64;

  private final Graph graph;
  private final Components components;
  private final Condensation dag;
  private final TreeCover cover;
  private final Runnable checkpoint;
  private final long budget;
  private final int mostInts;
  private final int[] own;
  private final int[] labelStart;
  private final IntArrayList bounds;
  private final IntervalSet label = new IntervalSet();
  private final NumberBits bits;

  private Labeller(Graph graph, long budget, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    this.graph = graph;
    this.budget = budget;
    mostInts = (int) (budget / Integer.BYTES);
    components = new Components(graph, checkpoint);
    dag = new Condensation(graph, components, checkpoint);
    cover = new TreeCover(components, dag, checkpoint);
    bits = new NumberBits(graph.nodeCount());
    own = new int[2 * components.count];
    labelStart = new int[components.count + 1];
    bounds = new IntArrayList(Math.min(components.count, mostInts));
  }

  /** Labels a graph, unless the checkpoint, which it calls often, throws. */
  public static Labels label(Graph graph, LabelBudget budget, Runnable checkpoint) {
    return new Labeller(graph, budget.bytesFor(graph), checkpoint).run();
  }

  /** For each step of a long loop: it calls the checkpoint at some of them. */
  public static void poll(Runnable checkpoint, int step) {
    if (step % STEPS_PER_POLL == 0) {
      checkpoint.run();
    }
  }

  private Labels run() {
    int[] post = number();
    int exact = labelExactly();
    Approximation approximation = exact < components.count ? approximateAfter(exact) : null;
    return new Labels(
        Ints.of(post),
        Ints.of(components.of),
        Ints.of(own),
        Ints.of(labelStart),
        Ints.of(bounds.toIntArray()),
        budget,
        approximation);
  }

  private int[] number() {
    int[] post = new int[graph.nodeCount()];
    for (int c = 0; c < components.count; c++) {
      int number = cover.last[c] + 1 - components.size(c);
      own[2 * c] = number;
      own[2 * c + 1] = cover.last[c];
      for (int m = components.start[c + 1] - 1; m >= components.start[c]; m--) {
        post[components.members[m]] = number++;
      }
    }
    return post;
  }

  /** Copies each component's successors into its label, and returns how many labels fit. */
  private int labelExactly() {
    for (int c = 0; c < components.count; c++) {
      poll(checkpoint, c);
      if (dag.degree(c) > 1 && bits.suits(intervalsBelow(c), dag.degree(c))) {
        uniteAsBits(c);
      } else if (needsLabel(c)) {
        unite(c);
      }
      if (bounds.size() > mostInts) {
        return c;
      }
      labelStart[c + 1] = bounds.size();
    }
    return components.count;
  }

  private boolean needsLabel(int component) {
    return dag.degree(component) > 0 || dag.isCyclic(component);
  }

  /** The size of the successors' labels together. */
  private long intervalsBelow(int component) {
    long ints = 0;
    for (int e = dag.start[component]; e < dag.start[component + 1]; e++) {
      ints += labelStart[dag.targets[e] + 1] - labelStart[dag.targets[e]];
    }
    return ints / 2;
  }

  /** Appends the component's subtree, and what its successors and their labels add to that. */
  private void unite(int component) {
    int first = cover.first[component];
    int last = cover.last[component];
    int[] known = bounds.elements();
    for (int e = dag.start[component]; e < dag.start[component + 1]; e++) {
      int next = dag.targets[e];
      if (own[2 * next] < first || own[2 * next] > last) {
        label.add(own[2 * next], own[2 * next + 1]);
      }
      for (int i = labelStart[next]; i < labelStart[next + 1]; i += 2) {
        if (known[i] < first || known[i + 1] > last) {
          label.add(known[i], known[i + 1]);
        }
      }
    }
    if (first <= subtreeEnd(component)) {
      label.add(first, subtreeEnd(component));
    }
    label.drainTo(bounds);
  }

  /** Goes down the topological order, so that a successor which another one reaches is skipped. */
  private void uniteAsBits(int component) {
    int[] successors =
        Arrays.copyOfRange(dag.targets, dag.start[component], dag.start[component + 1]);
    Arrays.sort(successors);
    int[] known = bounds.elements();
    for (int s = successors.length - 1; s >= 0; s--) {
      int next = successors[s];
      if (!bits.contains(own[2 * next])) {
        bits.add(own[2 * next], own[2 * next + 1]);
        for (int i = labelStart[next], end = labelStart[next + 1]; i < end; i += 2) {
          bits.add(known[i], known[i + 1]);
        }
      }
    }
    if (dag.isCyclic(component)) {
      bits.add(own[2 * component], own[2 * component + 1]);
    }
    bits.drainTo(bounds);
  }

  /** The last number in its subtree that the component reaches. */
  private int subtreeEnd(int component) {
    return dag.isCyclic(component) ? cover.last[component] : own[2 * component] - 1;
  }

  private Approximation approximateAfter(int fitting) {
    int kept = keptLabels(fitting);
    bounds.size(labelStart[kept]);
    BitSet approximate = new BitSet(components.count);
    Outlines outlines = new Outlines(components.count, graph.nodeCount());
    for (int c = 0; c < components.count; c++) {
      poll(checkpoint, c);
      if (c < kept || labelIfSmall(c, approximate)) {
        for (int i = labelStart[c]; i < labelStart[c + 1]; i += 2) {
          outlines.add(c, bounds.getInt(i), bounds.getInt(i + 1));
        }
      } else {
        approximate.set(c);
        labelByOutline(c, outlines);
      }
    }
    Adjacency successors = dag.toAdjacency();
    return new Approximation(
        Longs.of(Arrays.copyOf(approximate.toLongArray(), dag.cyclic.length)),
        Longs.of(dag.cyclic),
        successors,
        successors.reversed());
  }

  /** How many exact labels leave room for a small one on each later component that needs any. */
  private int keptLabels(int fitting) {
    long reserved = 0;
    for (int c = components.count - 1; c > 0; c--) {
      reserved += needsLabel(c) ? SMALL_LABEL : 0;
      if (c <= fitting && labelStart[c] + reserved <= mostInts) {
        return c;
      }
    }
    return 0;
  }

  /** Appends the exact label if it is no larger than an approximate one, as a tree's labels are. */
  private boolean labelIfSmall(int component, BitSet approximate) {
    for (int e = dag.start[component]; e < dag.start[component + 1]; e++) {
      int next = dag.targets[e];
      if (approximate.get(next) || labelStart[next + 1] - labelStart[next] > SMALL_LABEL) {
        return false;
      }
    }
    unite(component);
    if (bounds.size() > Math.min(labelStart[component] + SMALL_LABEL, mostInts)) {
      bounds.size(labelStart[component]);
      return false;
    }
    labelStart[component + 1] = bounds.size();
    return true;
  }

  private void labelByOutline(int component, Outlines outlines) {
    outlines.add(component, cover.first[component], subtreeEnd(component));
    for (int e = dag.start[component]; e < dag.start[component + 1]; e++) {
      int next = dag.targets[e];
      outlines.add(component, cover.first[next], cover.last[next]);
      outlines.inherit(component, next);
    }
    if (bounds.size() + SMALL_LABEL <= mostInts) {
      outlines.appendTo(component, bounds);
    }
    labelStart[component + 1] = bounds.size();
  }
}
