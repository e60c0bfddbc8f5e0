package io.hgjoin.label;

import io.hgjoin.graph.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search of a limited depth from 64 nodes at once. Seeds that come to a node on the
 * same level go on from it together.
 */
final class HopSearch implements Search {
  /** A slot's first word has the lanes that have come to it, and its second those that just did. */
  private static final int SEEN = 0;

  private static final int FRESH = 1;

  private final GraphIndex index;
  private final int hops;
  private final boolean reflexive;
  private final Pruning forwardPruning;
  private final Pruning backwardPruning;
  private final Runnable checkpoint;
  private final IntArrayList level = new IntArrayList();
  private final LongArrayList levelLanes = new LongArrayList();
  private final IntArrayList freshSlots = new IntArrayList();

  /** It may leave unmarked any node that is not in the list at which it aims. */
  HopSearch(
      Axis axis, @Nullable Dlist ancestors, @Nullable Dlist descendants, Runnable checkpoint) {
    this.index = axis.index();
    this.hops = axis.hops();
    this.reflexive = axis.relation().isReflexive();
    this.forwardPruning = new Pruning(axis, Direction.FORWARD, descendants);
    this.backwardPruning = new Pruning(axis, Direction.BACKWARD, ancestors);
    this.checkpoint = checkpoint;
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
    }
    return followed;
  }

  private long followLevel(Adjacency edges, Pruning pruning, int hopsLeft, Marks marks) {
    byte[] distances = pruning.distances(checkpoint);
    Ints targets = edges.targets();
    long followed = 0;
    for (int i = 0; i < level.size(); i++) {
      if (i % CHECKPOINT_EVERY == 0) {
        checkpoint.run();
      }
      int node = level.getInt(i);
      int from = edges.from(node);
      int to = edges.to(node);
      if (from == to || (distances == null && !pruning.leadsToGoal(node))) {
        continue;
      }
      followed += to - from;
      for (int e = from; e < to; e++) {
        int next = targets.get(e);
        if (distances == null || (distances[next] > 0 && distances[next] <= hopsLeft)) {
          arrive(marks.mark(next), levelLanes.getLong(i), marks);
        }
      }
    }
    return followed;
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
    for (int i = 0; i < freshSlots.size(); i++) {
      int slot = freshSlots.getInt(i);
      level.add(marks.vertex(slot));
      levelLanes.add(marks.word(slot, FRESH));
      marks.setWord(slot, FRESH, 0);
    }
    freshSlots.clear();
  }
}
