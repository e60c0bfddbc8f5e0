package io.hgjoin.join.message;

import io.hgjoin.array.Ints;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.label.Adjacency;
import io.hgjoin.label.Labels;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;

/**
 * Carries a tally that ignores repeats across REACHES, in one pass over the graph's edges and
 * without its labels. An edge never leads to a higher component, so going up:
 *
 * <pre>
 * for each component c, rising:
 *   for each edge from c to t: reached[c] += held[t]
 *   held[c] += reached[c]
 * </pre>
 *
 * <p>An edge within a component gives it its own rows, as on a cycle it should. Going down, the
 * components fall and the edges are followed forwards.
 */
final class ComponentPass {
  /** A class that takes a search costs about as much as this many intervals. */
  private static final int SEARCH_INTERVALS = 256;

  private static final int CHECKPOINT_EVERY = 1 << 14;

  private final Edge edge;
  private final GraphIndex index;
  private final Labels labels;
  private final List<Vertex> inputs;
  private final Workspace workspace;
  private int[] targets = new int[16];

  ComponentPass(Edge edge, List<Vertex> inputs, Workspace workspace) {
    this.edge = edge;
    this.inputs = inputs;
    this.workspace = workspace;
    index = edge.axis().index();
    labels = index.labels();
  }

  static boolean pays(Axis axis, Alist alist, Dlist dlist, Workspace workspace) {
    GraphIndex index = axis.index();
    long graphSize = (long) index.graph().nodeCount() + index.successors().targets().size();
    boolean onlyNodes = dlist.size() > 0 && index.isNode(dlist.posts()[dlist.size() - 1]);
    return axis.isBound()
        && !axis.isLimited()
        && (axis.relation() == Relation.REACHES
            || (axis.relation() == Relation.REACHES_OR_IS && onlyNodes))
        && alist.intervalCount() + (long) SEARCH_INTERVALS * alist.searchedClassCount() > graphSize
        && index.componentCount() <= workspace.room(2 * Long.BYTES);
  }

  void carry(Tally source, Tally result, boolean down) {
    Tally held = source.blank(index.componentCount());
    Tally reached = source.blank(index.componentCount());
    int[] nodes = keys(down ? edge.ancestor() : edge.descendant());
    for (int row = 0; row < nodes.length; row++) {
      if (!source.isEmpty(row) && index.isNode(nodes[row])) {
        held.add(labels.component().get(nodes[row]), source, row, 1);
      }
    }
    if (down) {
      pushDown(held, reached);
    } else {
      pullUp(held, reached);
    }
    Tally found = edge.axis().relation().isReflexive() ? held : reached;
    nodes = keys(down ? edge.descendant() : edge.ancestor());
    for (int row = 0; row < nodes.length; row++) {
      if (index.isNode(nodes[row])) {
        result.add(row, found, labels.component().get(nodes[row]), 1);
      }
    }
  }

  private int[] keys(Port port) {
    return inputs.get(port.vertex()).keys(port.column(), index);
  }

  private void pullUp(Tally held, Tally reached) {
    for (int c = 0; c < held.size(); c++) {
      int count = readTargets(c);
      for (int i = 0; i < count; i++) {
        reached.add(c, held, targets[i], 1);
      }
      held.add(c, reached, c, 1);
    }
  }

  private void pushDown(Tally held, Tally reached) {
    for (int c = held.size() - 1; c >= 0; c--) {
      held.add(c, reached, c, 1);
      int count = held.isEmpty(c) ? 0 : readTargets(c);
      for (int i = 0; i < count; i++) {
        reached.add(targets[i], held, c, 1);
      }
    }
  }

  /** Fills {@link #targets} with the components that a component's edges lead to. */
  private int readTargets(int component) {
    if (component % CHECKPOINT_EVERY == 0) {
      workspace.checkpoint();
    }
    Adjacency edges = index.successors();
    Ints componentOf = labels.component();
    int count = 0;
    for (int post = labels.firstOwn(component); post <= labels.lastOwn(component); post++) {
      int node = index.nodeAt(post);
      targets = IntArrays.grow(targets, count + edges.degree(node));
      for (int e = edges.from(node), end = edges.to(node); e < end; e++) {
        targets[count++] = componentOf.get(edges.targets().get(e));
      }
    }
    return count;
  }
}
