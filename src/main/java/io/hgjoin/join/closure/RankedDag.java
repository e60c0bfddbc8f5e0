package io.hgjoin.join.closure;

import io.hgjoin.array.KeySort;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.label.Adjacency;
import io.hgjoin.label.Labels;
import io.hgjoin.list.Dlist;
import io.hgjoin.operator.key.Buckets;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * A graph's components, ranked by how many paths end at them, most first. Every edge then leads to
 * a lower rank, and the few components that most others reach lie together at the start. It is kept
 * with the index; threads may share it.
 *
 * @param start where each rank's edges start in {@code targets}, and the last end
 * @param targets each rank's successors, falling, once each and without itself
 */
record RankedDag(int[] rankOfNode, int[] start, int[] targets, boolean[] cyclic) {
  /** The part of the heap that it may take. */
  private static final int HEAP_SHARE = 16;

  static RankedDag of(GraphIndex index) {
    return index.derived(RankedDag.class, RankedDag::build);
  }

  /** The nodes and edges of an index's graph. */
  static long graphSize(GraphIndex index) {
    return (long) index.graph().nodeCount() + index.successors().targets().size();
  }

  /** Whether it can answer for an axis and a Dlist, and fits in memory. */
  static boolean serves(Axis axis, Dlist dlist) {
    GraphIndex index = axis.index();
    boolean onlyNodes = dlist.size() > 0 && index.isNode(dlist.posts()[dlist.size() - 1]);
    return axis.isBound()
        && !axis.isLimited()
        && (axis.relation() == Relation.REACHES
            || (axis.relation() == Relation.REACHES_OR_IS && onlyNodes))
        && 16 * graphSize(index) < Runtime.getRuntime().maxMemory() / HEAP_SHARE;
  }

  int size() {
    return cyclic.length;
  }

  /** The rank of a key's component; -1 if the key is no node. */
  int rankOf(int key) {
    return key >= 0 && key < rankOfNode.length ? rankOfNode[key] : -1;
  }

  private static RankedDag build(GraphIndex index) {
    int[] rankOfNode = ranks(index);
    int size = index.componentCount();
    Adjacency edges = index.successors();
    Buckets members = Buckets.of(rankOfNode, rankOfNode.length, size);
    int[] start = new int[size + 1];
    int[] targets = new int[edges.targets().size()];
    boolean[] cyclic = new boolean[size];
    int[] lastSource = new int[size];
    int count = 0;
    for (int rank = 0; rank < size; rank++) {
      for (int member = members.from(rank); member < members.to(rank); member++) {
        int node = members.rows()[member];
        for (int e = edges.from(node); e < edges.to(node); e++) {
          int target = rankOfNode[edges.targets().get(e)];
          cyclic[rank] |= target == rank;
          if (target != rank && lastSource[target] != rank) {
            lastSource[target] = rank;
            targets[count++] = target;
          }
        }
      }
      Arrays.sort(targets, start[rank], count);
      IntArrays.reverse(targets, start[rank], count);
      start[rank + 1] = count;
    }
    return new RankedDag(rankOfNode, start, targets, cyclic);
  }

  /** An edge never leads to a higher component, so where counts tie that order still holds. */
  private static int[] ranks(GraphIndex index) {
    Labels labels = index.labels();
    Adjacency edges = index.successors();
    double[] paths = new double[index.componentCount()];
    int[] rarity = new int[paths.length];
    for (int c = paths.length - 1; c >= 0; c--) {
      rarity[c] = Integer.MAX_VALUE - (int) (Double.doubleToLongBits(paths[c]) >>> 40);
      for (int post = labels.firstOwn(c); post <= labels.lastOwn(c); post++) {
        int node = index.nodeAt(post);
        for (int e = edges.from(node); e < edges.to(node); e++) {
          int target = labels.component().get(edges.targets().get(e));
          paths[target] += target == c ? 0 : paths[c] + 1;
        }
      }
    }
    int[] order = KeySort.order(rarity, rarity.length);
    int[] rankOfComponent = new int[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      rankOfComponent[order[rank]] = rank;
    }
    int[] rankOfNode = new int[index.graph().nodeCount()];
    Arrays.setAll(rankOfNode, node -> rankOfComponent[labels.component().get(node)]);
    return rankOfNode;
  }
}
