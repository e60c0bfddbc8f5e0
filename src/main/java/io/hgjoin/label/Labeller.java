package io.hgjoin.label;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Ints;
import io.hgjoin.graph.Longs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Labels one graph, once, in reverse topological order. Not thread-safe.
 *
 * <p>Labels are exact for as long as they fit the budget. If it runs out, the latest of them are
 * given up until there is room for two intervals on every component that is left.
 */
final class Labeller {
  /** The ints of an approximate label. */
  private static final int SMALL_LABEL = 4;

  private final Graph graph;
  private final Components components;
  private final TreeCover cover;
  private final long budget;
  private final int mostInts;
  private final int[] own;
  private final int[] labelStart;
  private final IntArrayList bounds;
  private final IntervalSet label = new IntervalSet();
  private final NumberBits bits;

  private Labeller(Graph graph, long budget) {
    this.graph = graph;
    this.budget = budget;
    mostInts = (int) (budget / Integer.BYTES);
    components = new Components(graph);
    cover = new TreeCover(graph, components);
    bits = new NumberBits(graph.nodeCount());
    own = new int[2 * components.count];
    labelStart = new int[components.count + 1];
    bounds = new IntArrayList(Math.min(components.count, mostInts));
  }

  static Labels label(Graph graph, LabelBudget budget) {
    return new Labeller(graph, budget.bytesFor(graph)).run();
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
    Successors successors = new Successors(graph, components);
    for (int c = 0; c < components.count; c++) {
      successors.find(c);
      if (successors.count() > 1 && bits.suits(intervalsOf(successors), successors.count())) {
        uniteAsBits(c, successors);
      } else {
        for (int i = 0; i < successors.count(); i++) {
          inherit(c, successors.get(i));
        }
        finish(c, successors.isCyclic());
      }
      if (bounds.size() > mostInts) {
        return c;
      }
      labelStart[c + 1] = bounds.size();
    }
    return components.count;
  }

  /** Collects a successor and its label, leaving out what lies in the component's own subtree. */
  private void inherit(int component, int next) {
    int first = cover.first[component];
    int last = cover.last[component];
    if (own[2 * next] < first || own[2 * next] > last) {
      label.add(own[2 * next], own[2 * next + 1]);
    }
    int[] known = bounds.elements();
    for (int i = labelStart[next]; i < labelStart[next + 1]; i += 2) {
      if (known[i] < first || known[i + 1] > last) {
        label.add(known[i], known[i + 1]);
      }
    }
  }

  private long intervalsOf(Successors successors) {
    long ints = 0;
    for (int i = 0; i < successors.count(); i++) {
      ints += labelStart[successors.get(i) + 1] - labelStart[successors.get(i)];
    }
    return ints / 2;
  }

  /** Goes down the topological order, so that a successor which another one reaches is skipped. */
  private void uniteAsBits(int component, Successors successors) {
    successors.sort();
    int[] known = bounds.elements();
    for (int s = successors.count() - 1; s >= 0; s--) {
      int next = successors.get(s);
      if (!bits.contains(own[2 * next])) {
        bits.add(own[2 * next], own[2 * next + 1]);
        for (int i = labelStart[next], end = labelStart[next + 1]; i < end; i += 2) {
          bits.add(known[i], known[i + 1]);
        }
      }
    }
    if (successors.isCyclic()) {
      bits.add(own[2 * component], own[2 * component + 1]);
    }
    bits.drainTo(bounds);
  }

  private void finish(int component, boolean cyclic) {
    int end = subtreeEnd(component, cyclic);
    if (cover.first[component] <= end) {
      label.add(cover.first[component], end);
    }
    label.drainTo(bounds);
  }

  private int subtreeEnd(int component, boolean cyclic) {
    return cyclic ? cover.last[component] : own[2 * component] - 1;
  }

  private Approximation approximateAfter(int fitting) {
    int count = components.count;
    long[] cyclic = new long[(count + 63) / 64];
    long[] approximate = new long[cyclic.length];
    Adjacency dag = new Successors(graph, components).condense(cyclic);
    Outlines outlines = new Outlines(count, graph.nodeCount());
    int kept = keptLabels(fitting, dag, cyclic);
    bounds.size(labelStart[kept]);
    for (int c = 0; c < count; c++) {
      if (c < kept || labelIfSmall(c, dag, isSet(cyclic, c), approximate)) {
        int end = c < kept ? labelStart[c + 1] : bounds.size();
        for (int i = labelStart[c]; i < end; i += 2) {
          outlines.add(c, bounds.getInt(i), bounds.getInt(i + 1));
        }
      } else {
        approximate[c >>> 6] |= 1L << c;
        outlines.add(c, cover.first[c], subtreeEnd(c, isSet(cyclic, c)));
        for (int e = dag.from(c), end = dag.to(c); e < end; e++) {
          int next = dag.targets().get(e);
          outlines.add(c, cover.first[next], cover.last[next]);
          outlines.inherit(c, next);
        }
        if (bounds.size() + SMALL_LABEL <= mostInts) {
          outlines.appendTo(c, bounds);
        }
      }
      if (c >= kept) {
        labelStart[c + 1] = bounds.size();
      }
    }
    return new Approximation(Longs.of(approximate), Longs.of(cyclic), dag, dag.reversed());
  }

  /** How many exact labels leave room for a small one on each later component that needs any. */
  private int keptLabels(int fitting, Adjacency dag, long[] cyclic) {
    long reserved = 0;
    for (int c = components.count - 1; c > 0; c--) {
      if (dag.degree(c) > 0 || isSet(cyclic, c)) {
        reserved += SMALL_LABEL;
      }
      if (c <= fitting && labelStart[c] + reserved <= mostInts) {
        return c;
      }
    }
    return 0;
  }

  /** Appends the exact label if it is no larger than an approximate one, as a tree's labels are. */
  private boolean labelIfSmall(int component, Adjacency dag, boolean cyclic, long[] approximate) {
    int[] successors = new int[dag.degree(component)];
    Arrays.setAll(successors, i -> dag.targets().get(dag.from(component) + i));
    for (int next : successors) {
      if (isSet(approximate, next) || labelStart[next + 1] - labelStart[next] > SMALL_LABEL) {
        return false;
      }
    }
    for (int next : successors) {
      inherit(component, next);
    }
    finish(component, cyclic);
    if (bounds.size() > Math.min(labelStart[component] + SMALL_LABEL, mostInts)) {
      bounds.size(labelStart[component]);
      return false;
    }
    return true;
  }

  private static boolean isSet(long[] bits, int index) {
    return (bits[index >>> 6] & (1L << index)) != 0;
  }
}
