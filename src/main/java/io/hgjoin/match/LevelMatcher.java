package io.hgjoin.match;

import com.google.common.math.IntMath;
import io.hgjoin.array.Ints;
import io.hgjoin.array.RankedBits;
import io.hgjoin.index.Frontier;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.Adjacency;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.SearchedClasses;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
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
 * they do not. The query's threads share each level (see {@link LevelWork}).
 */
final class LevelMatcher implements Matcher {
  /** A set is known by its place in a gatherer's store, above this many bits for the gatherer. */
  private static final int GATHERER_BITS = 3;

  /** So that a place fits in the other bits. */
  private static final long MOST_INTS = 1 << 27;

  private static final int NO_SET = -1;
  private static final int FEW = 4;

  /** A {@link Frontier} skips so many absent positions in the time that sorting one takes. */
  private static final int POSITIONS_PER_STEP = 1 << 15;

  private final SearchedClasses searched;
  private final Adjacency edges;
  private final int[] posts;
  private final Frontier sorter;
  private final RankedBits goals;
  private final BitSet goalTags = new BitSet();

  /** Each goal's first position in the Dlist, by its rank. */
  private final int[] positionOf;

  /**
   * Each gatherer's sets, as of the last whole level. A set is its size, and then its goals'
   * positions.
   */
  private final int[][] stores = new int[LevelWork.MOST_SLICES][];

  /** The nodes of the level at hand that lead to a goal. */
  private RankedBits leading;

  /** The set of each of those, by its rank. */
  private int[] sets = {};

  private LevelMatcher(SearchedClasses searched, Dlist descendants) {
    this.searched = searched;
    GraphIndex index = searched.axis().index();
    edges = index.successors();
    posts = descendants.posts();
    sorter = new Frontier(posts.length);
    int[] nodes = new int[descendants.ranks(1).rank(edges.vertexCount())];
    Arrays.setAll(nodes, position -> index.nodeAt(posts[position]));
    goals = new RankedBits(edges.vertexCount());
    for (int node : nodes) {
      goals.add(node);
      goalTags.set(index.graph().tagOf().get(node));
    }
    positionOf = new int[goals.count()];
    for (int position = nodes.length - 1; position >= 0; position--) {
      positionOf[goals.rank(nodes[position])] = position;
    }
    leading = new RankedBits(edges.vertexCount());
  }

  /** Runs the search; null where it would take more steps, or hold more ints, than it is given. */
  static @Nullable LevelMatcher of(
      SearchedClasses searched, Dlist descendants, long steps, long ints, Workspace workspace) {
    LevelMatcher matcher = new LevelMatcher(searched, descendants);
    LevelWork work = new LevelWork(steps, Math.min(ints, MOST_INTS), workspace);
    Deque<RankedBits> levels = Levels.of(searched, matcher.goalTags, work);
    Gatherer[] gatherers = new Gatherer[LevelWork.MOST_SLICES];
    Arrays.setAll(gatherers, number -> matcher.new Gatherer(number));
    while (!levels.isEmpty() && work.isWithinLimits()) {
      matcher.gather(levels.pop(), gatherers, work);
    }
    return work.isWithinLimits() ? matcher : null;
  }

  /** Goes one level back. */
  private void gather(RankedBits level, Gatherer[] gatherers, LevelWork work) {
    List<LevelWork.Slice> slices =
        work.run(level, slice -> gatherers[slice.number].gather(level, slice));
    leading = level;
    sets = new int[level.count()];
    int filled = 0;
    for (LevelWork.Slice slice : slices) {
      Gatherer gatherer = gatherers[slice.number];
      gatherer.found.getElements(0, sets, filled, gatherer.found.size());
      filled += gatherer.found.size();
      stores[slice.number] = gatherer.store;
    }
  }

  private int[] storeOf(int set) {
    return stores[set & ((1 << GATHERER_BITS) - 1)];
  }

  /** Where a set's size stands in its store. */
  private static int placeOf(int set) {
    return set >>> GATHERER_BITS;
  }

  /** Makes the sets of one slice of each level. */
  private final class Gatherer {
    private final int number;
    private final IntArrayList found = new IntArrayList();
    private int[] store = {};
    private int size;

    /** For each position, the set that took it last. */
    private int[] lastTaker = {};

    private int steps;

    Gatherer(int number) {
      this.number = number;
    }

    /** Drops the slice's nodes that lead to no goal, and lists the sets of the others. */
    void gather(RankedBits level, LevelWork.Slice slice) {
      found.clear();
      for (int word = slice.fromWord; word < slice.toWord; word++) {
        for (long bits = level.word(word); bits != 0; bits &= bits - 1) {
          int held = size;
          int set = setOf(word * Long.SIZE + Long.numberOfTrailingZeros(bits));
          if (set == NO_SET) {
            level.setWord(word, level.word(word) ^ Long.lowestOneBit(bits));
          } else {
            found.add(set);
          }
          if (!slice.spend(steps, size - held)) {
            return;
          }
        }
      }
    }

    /** A node with a single way to any goal shares its successor's set. */
    private int setOf(int node) {
      Ints targets = edges.targets();
      int from = edges.from(node);
      int to = edges.to(node);
      steps = to - from;
      int ways = 0;
      int way = 0;
      for (int e = from; e < to && ways < 2; e++) {
        int target = targets.get(e);
        ways += goals.contains(target) ? 2 : 0;
        if (leading.contains(target)) {
          ways++;
          way = target;
        }
      }
      return ways == 0 ? NO_SET : ways == 1 ? sets[leading.rank(way)] : unite(from, to);
    }

    /** Stores the set that some edges lead to. */
    private int unite(int fromEdge, int toEdge) {
      if (lastTaker.length == 0) {
        lastTaker = new int[posts.length];
      }
      int first = ++size;
      for (int e = fromEdge; e < toEdge; e++) {
        int target = edges.targets().get(e);
        if (goals.contains(target)) {
          take(positionOf, goals.rank(target), 1, first);
        }
        if (leading.contains(target)) {
          int set = sets[leading.rank(target)];
          int[] members = storeOf(set);
          take(members, placeOf(set) + 1, members[placeOf(set)], first);
        }
      }
      store[first - 1] = size - first;
      return (first - 1) << GATHERER_BITS | number;
    }

    /** Adds those of some positions that the set which starts at {@code first} lacks. */
    private void take(int[] positions, int from, int count, int first) {
      if (size + count > store.length) {
        store = Arrays.copyOf(store, Math.max(size + count, 2 * store.length));
      }
      int end = size;
      for (int at = from; at < from + count; at++) {
        int position = positions[at];
        store[end] = position;
        end += lastTaker[position] == first ? 0 : 1;
        lastTaker[position] = first;
      }
      size = end;
      steps = IntMath.saturatedAdd(steps, count);
    }
  }

  @Override
  public RangeTable match(int from, int to, int mostRanges) {
    int end = from;
    long most = 0;
    int largest = 0;
    for (; end < to && (end == from || most < Math.min(mostRanges, MOST_INTS)); end++) {
      int size = mostGoals(searched.node(end));
      most += size;
      largest = Math.max(largest, size);
    }
    int[] start = new int[end - from + 1];
    int[] bounds = new int[2 * (int) most];
    int[] positions = new int[largest];
    for (int source = from; source < end; source++) {
      int count = sort(positions, goalsOf(searched.node(source), positions));
      start[source - from + 1] = appendRanges(positions, count, bounds, start[source - from]);
    }
    return new RangeTable(from, start, bounds);
  }

  private boolean isOwnGoal(int source) {
    return searched.axis().relation().isReflexive() && goals.contains(source);
  }

  private int mostGoals(int source) {
    int set = leading.contains(source) ? sets[leading.rank(source)] : NO_SET;
    return (set == NO_SET ? 0 : storeOf(set)[placeOf(set)]) + (isOwnGoal(source) ? 1 : 0);
  }

  /** Writes the positions of a source's goals, its own perhaps twice, and says how many. */
  private int goalsOf(int source, int[] positions) {
    int count = 0;
    if (leading.contains(source)) {
      int set = sets[leading.rank(source)];
      count = storeOf(set)[placeOf(set)];
      System.arraycopy(storeOf(set), placeOf(set) + 1, positions, 0, count);
    }
    if (isOwnGoal(source)) {
      positions[count++] = positionOf[goals.rank(source)];
    }
    return count;
  }

  /**
   * Sorts by setting bits and reading them back, unless there are few positions for the Dlist's
   * length. Says how many are left, since that drops a repeated one.
   */
  private int sort(int[] positions, int count) {
    if (count < FEW + posts.length / POSITIONS_PER_STEP) {
      Arrays.sort(positions, 0, count);
      return count;
    }
    for (int i = 0; i < count; i++) {
      sorter.add(positions[i]);
    }
    return sorter.drainTo(positions);
  }

  /** Writes the ranges of some rising positions from {@code first} on, and says where they end. */
  private int appendRanges(int[] rising, int count, int[] bounds, int first) {
    boolean repeats = positionOf.length < posts.length;
    int length = first;
    int end = -1;
    for (int i = 0; i < count; i++) {
      int position = rising[i];
      if (position > end) {
        bounds[length] = position;
        length += 2;
      }
      end = position + 1;
      while (repeats && end < posts.length && posts[end] == posts[position]) {
        end++;
      }
      bounds[length - 1] = end;
    }
    return length;
  }
}
