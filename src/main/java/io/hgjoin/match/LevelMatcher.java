package io.hgjoin.match;

import io.hgjoin.array.Ints;
import io.hgjoin.array.RankedBits;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.Adjacency;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.SearchedClasses;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Finds the descendants of {@link SearchedClasses} under a hop limit, by one search from them all.
 * Its class numbers are sources.
 *
 * <p>The search lays out the sources, then the nodes that lie 1, 2 and more hops from any of them,
 * level by level. Then, from the last level back, each node gets the set of <em>goals</em>, the
 * Dlist's nodes, that its remaining hops lead to.
 *
 * <p>Take the edges a → x, b → x, x → g, x → y and y → h, the sources a and b, the goals g and h,
 * and a limit of 2. The levels are {a, b} and {x}. With one hop left, x gets the set {g}, and a and
 * b both share that set.
 *
 * <p>So a node is expanded once a level, however many sources pass it, and the edges are read in
 * the order in which they are stored. That wins where the sets stay small, and it gives up where
 * they do not.
 */
final class LevelMatcher implements Matcher {
  private static final int STEPS_PER_CHECKPOINT = 1 << 16;

  private final SearchedClasses searched;
  private final Adjacency edges;
  private final int nodeCount;
  private final int[] posts;
  private final Runnable checkpoint;
  private final RankedBits goals;

  /** Each goal's first position in the Dlist, by its rank. */
  private final int[] positionOf;

  /** The members of all sets, as ranks of goals, in no order within a set. */
  private final IntArrayList members = new IntArrayList();

  /** For each goal, the set that took it last. */
  private final int[] lastTaker;

  /** The nodes of the level at hand that lead to a goal. */
  private RankedBits leading;

  /** For each of those, by its rank, where its set starts and ends in {@link #members}. */
  private int[] sets = {};

  private long steps;
  private long ints;

  private LevelMatcher(
      SearchedClasses searched, Dlist descendants, long steps, long ints, Runnable checkpoint) {
    this.searched = searched;
    this.steps = steps;
    this.ints = ints;
    this.checkpoint = checkpoint;
    GraphIndex index = searched.axis().index();
    edges = index.successors();
    nodeCount = index.graph().nodeCount();
    posts = descendants.posts();
    int[] nodes = Arrays.stream(posts).filter(index::isNode).map(index::nodeAt).toArray();
    goals = new RankedBits(nodeCount);
    Arrays.stream(nodes).forEach(goals::add);
    positionOf = new int[goals.count()];
    for (int position = nodes.length - 1; position >= 0; position--) {
      positionOf[goals.rank(nodes[position])] = position;
    }
    lastTaker = new int[positionOf.length];
    leading = new RankedBits(nodeCount);
  }

  /** Runs the search; null where it would take more steps, or hold more ints, than it is given. */
  static @Nullable LevelMatcher of(
      SearchedClasses searched, Dlist descendants, long steps, long ints, Runnable checkpoint) {
    LevelMatcher matcher = new LevelMatcher(searched, descendants, steps, ints, checkpoint);
    Deque<RankedBits> levels = matcher.layOut();
    while (!levels.isEmpty() && matcher.isWithinLimits()) {
      matcher.gather(levels.pop());
    }
    return matcher.isWithinLimits() ? matcher : null;
  }

  private boolean isWithinLimits() {
    return steps >= 0 && members.size() <= ints;
  }

  private void spend(int count) {
    if ((steps - count) / STEPS_PER_CHECKPOINT != steps / STEPS_PER_CHECKPOINT) {
      checkpoint.run();
    }
    steps -= count;
  }

  /** The levels whose edges count, the last on top. */
  private Deque<RankedBits> layOut() {
    Deque<RankedBits> levels = new ArrayDeque<>();
    RankedBits level = new RankedBits(nodeCount);
    for (int source = 0; source < searched.size(); source++) {
      level.add(searched.node(source));
    }
    Ints targets = edges.targets();
    while (level.next(0) >= 0 && isWithinLimits()) {
      levels.push(level);
      spend(nodeCount / Long.SIZE + 1);
      ints -= nodeCount / Integer.SIZE + 1L;
      if (levels.size() == searched.axis().hops()) {
        break;
      }
      RankedBits next = new RankedBits(nodeCount);
      for (int node = level.next(0); node >= 0 && steps >= 0; node = level.next(node + 1)) {
        int from = edges.from(node);
        int to = edges.to(node);
        for (int e = from; e < to; e++) {
          next.add(targets.get(e));
        }
        spend(1 + to - from);
      }
      level = next;
    }
    return levels;
  }

  /** Goes one level back. A node with a single way to any goal shares its successor's set. */
  private void gather(RankedBits level) {
    Ints targets = edges.targets();
    RankedBits found = new RankedBits(nodeCount);
    IntArrayList foundSets = new IntArrayList();
    for (int node = level.next(0); node >= 0 && isWithinLimits(); node = level.next(node + 1)) {
      int from = edges.from(node);
      int to = edges.to(node);
      int ways = 0;
      int way = 0;
      for (int e = from; e < to; e++) {
        int target = targets.get(e);
        ways += goals.contains(target) ? 2 : 0;
        if (leading.contains(target)) {
          ways++;
          way = target;
        }
      }
      spend(to - from);
      if (ways > 0) {
        found.add(node);
        foundSets.add(ways == 1 ? sets[2 * leading.rank(way)] : members.size());
        foundSets.add(ways == 1 ? sets[2 * leading.rank(way) + 1] : unite(from, to));
      }
    }
    found.count();
    leading = found;
    sets = foundSets.elements();
  }

  /** Appends the set that some edges lead to, and says where it ends. */
  private int unite(int fromEdge, int toEdge) {
    // No set is empty, so no two start at one place.
    int set = members.size() + 1;
    for (int e = fromEdge; e < toEdge; e++) {
      int target = edges.targets().get(e);
      if (goals.contains(target)) {
        take(goals.rank(target), set);
      }
      if (leading.contains(target)) {
        int from = sets[2 * leading.rank(target)];
        int to = sets[2 * leading.rank(target) + 1];
        for (int at = from; at < to; at++) {
          take(members.getInt(at), set);
        }
        spend(to - from);
      }
    }
    return members.size();
  }

  private void take(int goal, int set) {
    if (lastTaker[goal] != set) {
      lastTaker[goal] = set;
      members.add(goal);
    }
  }

  @Override
  public RangeTable match(int from, int to, int mostRanges) {
    IntArrayList start = IntArrayList.of(0);
    IntArrayList bounds = new IntArrayList();
    IntArrayList positions = new IntArrayList();
    for (int source = from;
        source < to && (source == from || bounds.size() / 2 < mostRanges);
        source++) {
      int node = searched.node(source);
      positions.clear();
      if (leading.contains(node)) {
        int set = 2 * leading.rank(node);
        for (int at = sets[set]; at < sets[set + 1]; at++) {
          positions.add(positionOf[members.getInt(at)]);
        }
      }
      if (searched.axis().relation().isReflexive() && goals.contains(node)) {
        positions.add(positionOf[goals.rank(node)]);
      }
      Arrays.sort(positions.elements(), 0, positions.size());
      appendRanges(positions, bounds);
      start.add(bounds.size());
    }
    return new RangeTable(from, start.toIntArray(), bounds.elements());
  }

  private void appendRanges(IntArrayList rising, IntArrayList bounds) {
    int first = bounds.size();
    for (int i = 0; i < rising.size(); i++) {
      int position = rising.getInt(i);
      int end = position + 1;
      while (end < posts.length && posts[end] == posts[position]) {
        end++;
      }
      if (bounds.size() > first && bounds.topInt() >= position) {
        bounds.popInt();
      } else {
        bounds.add(position);
      }
      bounds.add(end);
    }
  }
}
