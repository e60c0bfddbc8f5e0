package io.hgjoin.search;

import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.Adjacency;
import io.hgjoin.list.Dlist;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search of a limited depth from 64 seeds at once. Each node of a level carries a
 * bit for every seed that has just come to it (see {@link Marks}).
 *
 * <p>Take the edges a → x, b → x, c → a and x → y, the seeds a, b and c, and a limit of 2. The
 * first hop brings a and b to x, and c to a. The second reads x → y once, for both a and b, and
 * brings c to x. There the search ends, so c does not come to y.
 */
public final class HopSearch implements Search {
  /** A slot's first word has the lanes that have come to it, and its second those that just did. */
  private static final int SEEN = 0;

  private static final int FRESH = 1;

  /**
   * Most of a document's nodes are no goal and have at most one way on, which is cheaper to take
   * again than to mark. But only the limit ends a ring of them, so this is for the last hops only.
   */
  private static final int MOST_UNMARKED_HOPS = 16;

  /** The first {@code size} nodes, each with the lanes that first come to it at this depth. */
  record Level(int depth, int[] nodes, long[] lanes, int size) {}

  /** Looks at each level of a search. */
  interface Observer {
    /** Gives the lanes that need go no further. */
    long see(Level level, long edgesFollowed);
  }

  private final GraphIndex index;
  private final int hops;
  private final boolean reflexive;
  private final Pruning forwardPruning;
  private final Pruning backwardPruning;
  private final EdgeBatch batch;
  private final int[] waysOn = new int[EdgeBatch.EDGES];
  private final IntArrayList level = new IntArrayList();
  private final LongArrayList levelLanes = new LongArrayList();
  private final IntArrayList freshSlots = new IntArrayList();

  /** The part of the next level that has no marks. */
  private final IntArrayList next = new IntArrayList();

  private final LongArrayList nextLanes = new LongArrayList();

  /** It may leave unmarked any node that is not in the list at which it aims. */
  HopSearch(
      Axis axis, @Nullable Dlist ancestors, @Nullable Dlist descendants, Runnable checkpoint) {
    this.index = axis.index();
    this.hops = axis.hops();
    this.reflexive = axis.relation().isReflexive();
    this.forwardPruning = new Pruning(axis, Direction.FORWARD, descendants);
    this.backwardPruning = new Pruning(axis, Direction.BACKWARD, ancestors);
    this.batch = new EdgeBatch(checkpoint);
  }

  @Override
  public int lanes() {
    return Long.SIZE;
  }

  @Override
  public int vertexOf(int node) {
    return node;
  }

  @Override
  public int firstPost(int node) {
    return index.post(node);
  }

  @Override
  public int lastPost(int node) {
    return index.post(node);
  }

  @Override
  public long run(Direction direction, int[] seeds, Marks marks) {
    return run(direction, seeds, marks, (reached, followed) -> 0);
  }

  /** The same, with a look at each level. That sees all its nodes where the search has no goals. */
  long run(Direction direction, int[] seeds, Marks marks, Observer observer) {
    marks.reset(2);
    level.clear();
    levelLanes.clear();
    for (int lane = 0; lane < seeds.length; lane++) {
      level.add(seeds[lane]);
      levelLanes.add(1L << lane);
      if (reflexive) {
        marks.setWord(marks.add(seeds[lane]), SEEN, 1L << lane);
      }
    }
    boolean forward = direction == Direction.FORWARD;
    Adjacency edges = forward ? index.successors() : index.predecessors();
    Pruning pruning = forward ? forwardPruning : backwardPruning;
    long followed = 0;
    for (int hopsLeft = hops; hopsLeft > 0 && !level.isEmpty(); hopsLeft--) {
      long edgesOfLevel = followLevel(edges, pruning, hopsLeft, marks);
      pruning.countFollowed(edgesOfLevel);
      followed += edgesOfLevel;
      nextLevel(marks);
      Level reached =
          new Level(hops - hopsLeft + 1, level.elements(), levelLanes.elements(), level.size());
      end(observer.see(reached, edgesOfLevel));
    }
    return followed;
  }

  private void end(long lanes) {
    if (lanes != 0) {
      int kept = 0;
      for (int i = 0; i < level.size(); i++) {
        level.set(kept, level.getInt(i));
        levelLanes.set(kept, levelLanes.getLong(i) & ~lanes);
        kept += levelLanes.getLong(kept) == 0 ? 0 : 1;
      }
      level.size(kept);
    }
  }

  private long followLevel(Adjacency edges, Pruning pruning, int hopsLeft, Marks marks) {
    GoalDistances distances = pruning.distances(batch);
    if (distances == null) {
      dropDeadEnds(edges, pruning);
    }
    long[] lanes = levelLanes.elements();
    return batch.follow(
        edges,
        level.elements(),
        0,
        level.size(),
        (targets, senders, count) -> {
          int kept =
              distances != null && distances.covers(hopsLeft)
                  ? distances.keepNear(targets, senders, count, hopsLeft)
                  : count;
          for (int i = 0; distances != null && i < kept; i++) {
            waysOn[i] = distances.isGoal(targets[i]) ? Integer.MAX_VALUE : edges.degree(targets[i]);
          }
          for (int i = 0; i < kept; i++) {
            if (distances == null || waysOn[i] > 1 || hopsLeft > MOST_UNMARKED_HOPS) {
              arrive(marks.mark(targets[i]), lanes[senders[i]], marks);
            } else if (waysOn[i] == 1) {
              next.add(targets[i]);
              nextLanes.add(lanes[senders[i]]);
            }
          }
        });
  }

  private void dropDeadEnds(Adjacency edges, Pruning pruning) {
    int kept = 0;
    for (int i = 0; i < level.size(); i++) {
      int node = level.getInt(i);
      if (edges.degree(node) > 0 && pruning.leadsToGoal(node)) {
        level.set(kept, node);
        levelLanes.set(kept++, levelLanes.getLong(i));
      }
    }
    level.size(kept);
  }

  private void arrive(int slot, long lanes, Marks marks) {
    long seen = marks.word(slot, SEEN);
    if ((lanes & ~seen) != 0) {
      long fresh = marks.word(slot, FRESH);
      if (fresh == 0) {
        freshSlots.add(slot);
      }
      marks.setWord(slot, FRESH, fresh | (lanes & ~seen));
      marks.setWord(slot, SEEN, seen | lanes);
    }
  }

  private void nextLevel(Marks marks) {
    level.clear();
    levelLanes.clear();
    level.addElements(0, next.elements(), 0, next.size());
    levelLanes.addElements(0, nextLanes.elements(), 0, next.size());
    next.clear();
    nextLanes.clear();
    for (int i = 0; i < freshSlots.size(); i++) {
      int slot = freshSlots.getInt(i);
      level.add(marks.vertex(slot));
      levelLanes.add(marks.word(slot, FRESH));
      marks.setWord(slot, FRESH, 0);
    }
    freshSlots.clear();
  }
}
