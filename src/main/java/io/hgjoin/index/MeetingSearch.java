package io.hgjoin.index;

import io.hgjoin.array.Ints;
import io.hgjoin.label.Adjacency;
import io.hgjoin.label.Approximation;
import io.hgjoin.label.Labels;
import io.hgjoin.label.Labels.Verdict;

/**
 * Settles one test that an approximate label left open, by a search from both ends.
 *
 * <p>An edge between components always leads to a lower number. One side works down from the
 * ancestor, always at its highest waiting component, and the other up from the descendant, at its
 * lowest. If there is a path they meet before they pass each other, so each covers only a part of
 * what lies between the ends.
 *
 * <p>Take the edges 9 → 7, 7 → 4, 4 → 2 and 9 → 1, and ask whether 9 reaches 2. One side goes up
 * from 2 to 4. The other goes down from 9 to 7, and drops 1, which lies beyond the first side. Then
 * the edge 7 → 4 joins them.
 *
 * <p>A component's edges are followed only if the labels leave it in doubt. Not thread-safe.
 */
final class MeetingSearch {
  private final Labels labels;
  private final Adjacency successors;
  private final Adjacency predecessors;
  private final Frontier descendants;
  private final Frontier ancestors;

  MeetingSearch(Labels labels, Approximation approximation) {
    this.labels = labels;
    successors = approximation.successors();
    predecessors = approximation.predecessors();
    descendants = new Frontier(successors.vertexCount());
    ancestors = new Frontier(successors.vertexCount());
  }

  /** Whether a path leads from one component to a lower one. */
  boolean connects(int source, int target) {
    descendants.clear();
    ancestors.clear();
    descendants.add(source);
    ancestors.add(target);
    int number = labels.firstOwn(target);
    int down = source;
    int up = target;
    long lead = 0;
    while (up != Frontier.NONE && down > up) {
      int outDegree = successors.degree(down);
      int inDegree = predecessors.degree(up);
      if (lead + outDegree <= inDegree) {
        Verdict verdict = labels.verdict(down, number);
        if (verdict == Verdict.YES || (verdict == Verdict.MAYBE && stepDown(down, up))) {
          return true;
        }
        lead += 1 + (verdict == Verdict.MAYBE ? outDegree : 0);
        down = descendants.below(down);
      } else {
        Verdict verdict = labels.verdict(source, labels.firstOwn(up));
        if (verdict == Verdict.YES || (verdict == Verdict.MAYBE && stepUp(up, down))) {
          return true;
        }
        lead -= 1 + (verdict == Verdict.MAYBE ? inDegree : 0);
        up = ancestors.above(up);
      }
    }
    return false;
  }

  private boolean stepDown(int component, int floor) {
    Ints targets = successors.targets();
    for (int e = successors.from(component), end = successors.to(component); e < end; e++) {
      int next = targets.get(e);
      if (ancestors.contains(next)) {
        return true;
      }
      if (next > floor) {
        descendants.add(next);
      }
    }
    return false;
  }

  private boolean stepUp(int component, int ceiling) {
    Ints sources = predecessors.targets();
    for (int e = predecessors.from(component), end = predecessors.to(component); e < end; e++) {
      int previous = sources.get(e);
      if (descendants.contains(previous)) {
        return true;
      }
      if (previous < ceiling) {
        ancestors.add(previous);
      }
    }
    return false;
  }
}
