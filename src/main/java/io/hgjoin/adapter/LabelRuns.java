package io.hgjoin.adapter;

import io.hgjoin.graph.Tag;
import io.hgjoin.label.Axis;
import io.hgjoin.label.GraphIndex;
import io.hgjoin.label.Relation;
import io.hgjoin.label.TagLists;

/**
 * A tag's nodes in post-order, cut into runs that share a label. The nodes of a large component
 * share a long label, which is then read once.
 */
final class LabelRuns {
  /** Takes the run of positions from {@code from} up to {@code to}, with its lo, hi pairs. */
  interface Visitor {
    void visit(int from, int to, int[] bounds);
  }

  private final Axis axis;
  private final int[] nodes;
  private final int[] rows;

  LabelRuns(Axis axis, Tag tag) {
    this.axis = axis;
    TagLists lists = axis.index().lists(tag);
    nodes = lists.nodes();
    rows = lists.dlist().rows();
  }

  int node(int position) {
    return nodes[rows[position]];
  }

  void forEach(Runnable checkpoint, Visitor visitor) {
    int from = 0;
    while (from < rows.length) {
      checkpoint.run();
      int to = from + 1;
      while (to < rows.length && shareLabel(node(from), node(to))) {
        to++;
      }
      visitor.visit(from, to, axis.intervals(node(from)));
      from = to;
    }
  }

  private boolean shareLabel(int a, int b) {
    GraphIndex index = axis.index();
    // An earlier node in post-order seldom reaches a later one, so that test comes first.
    return axis.relation() == Relation.REACHES && index.reaches(a, b) && index.reaches(b, a);
  }
}
