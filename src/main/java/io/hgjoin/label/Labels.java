package io.hgjoin.label;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A post-order number for each node, and a set of intervals for each component.
 *
 * <p>A path of one or more edges leads from a to d exactly when d's number lies in an interval of
 * a's component. So, unlike in the paper, a label holds its own numbers only on a cycle. Immutable;
 * threads may share it.
 *
 * @param post each node's number
 * @param component each node's component
 * @param ownBounds for each component, the first and the last number of its own nodes
 * @param labelStart where each component's intervals start in {@code bounds}, and the last end
 * @param bounds inclusive lo, hi pairs, rising within each label
 */
record Labels(Ints post, Ints component, Ints ownBounds, Ints labelStart, Ints bounds) {

  static Labels of(Graph graph) {
    Components components = new Components(graph);
    TreeCover cover = new TreeCover(graph, components);
    int[] post = new int[graph.nodeCount()];
    int[] own = new int[2 * components.count];
    for (int c = 0; c < components.count; c++) {
      int number = cover.last[c] + 1 - components.size(c);
      own[2 * c] = number;
      own[2 * c + 1] = cover.last[c];
      for (int m = components.start[c + 1] - 1; m >= components.start[c]; m--) {
        post[components.members[m]] = number++;
      }
    }
    int[] labelStart = new int[components.count + 1];
    int[] bounds = mergeIntervals(graph, components, cover, own, labelStart);
    return new Labels(
        Ints.of(post), Ints.of(components.of), Ints.of(own), Ints.of(labelStart), Ints.of(bounds));
  }

  /** Copies each component's successors into its label, in reverse topological order. */
  private static int[] mergeIntervals(
      Graph graph, Components components, TreeCover cover, int[] own, int[] labelStart) {
    Ints offsets = graph.edgeOffsets();
    Ints targets = graph.edgeTargets();
    IntArrayList bounds = new IntArrayList(components.count);
    IntervalSet label = new IntervalSet();
    int[] lastCopied = new int[components.count];
    Arrays.fill(lastCopied, -1);
    for (int c = 0; c < components.count; c++) {
      int first = cover.first[c];
      int last = cover.last[c];
      boolean cyclic = false;
      int[] known = bounds.elements();
      for (int m = components.start[c]; m < components.start[c + 1]; m++) {
        int node = components.members[m];
        for (int e = offsets.get(node), end = offsets.get(node + 1); e < end; e++) {
          int next = components.of[targets.get(e)];
          if (next == c) {
            cyclic = true;
          } else if (lastCopied[next] != c) {
            lastCopied[next] = c;
            if (own[2 * next] < first || own[2 * next] > last) {
              label.add(own[2 * next], own[2 * next + 1]);
            }
            for (int i = labelStart[next]; i < labelStart[next + 1]; i += 2) {
              if (known[i] < first || known[i + 1] > last) {
                label.add(known[i], known[i + 1]);
              }
            }
          }
        }
      }
      int subtreeEnd = cyclic ? last : own[2 * c] - 1;
      if (first <= subtreeEnd) {
        label.add(first, subtreeEnd);
      }
      label.drainTo(bounds);
      labelStart[c + 1] = bounds.size();
    }
    return bounds.toIntArray();
  }

  /** Whether an interval of the component holds the number. */
  boolean covers(int componentIndex, int number) {
    int low = labelStart.get(componentIndex) / 2;
    int high = labelStart.get(componentIndex + 1) / 2 - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      if (number < bounds.get(2 * middle)) {
        high = middle - 1;
      } else if (number > bounds.get(2 * middle + 1)) {
        low = middle + 1;
      } else {
        return true;
      }
    }
    return false;
  }

  long bytes() {
    return Integer.BYTES
        * ((long) post.size()
            + component.size()
            + ownBounds.size()
            + labelStart.size()
            + bounds.size());
  }
}
