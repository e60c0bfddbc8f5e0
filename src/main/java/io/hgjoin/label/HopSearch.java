package io.hgjoin.label;

import io.hgjoin.graph.Ints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.IntPredicate;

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
  private final IntPredicate leadsOn;
  private final IntPredicate leadsBack;
  private final Runnable checkpoint;
  private final IntArrayList level = new IntArrayList();
  private final LongArrayList levelLanes = new LongArrayList();
  private final IntArrayList freshSlots = new IntArrayList();

  /** The predicates are false for a node from which the search, in that direction, is in vain. */
  HopSearch(Axis axis, IntPredicate leadsOn, IntPredicate leadsBack, Runnable checkpoint) {
    this.index = axis.index();
    this.hops = axis.hops();
    this.reflexive = axis.relation().isReflexive();
    this.leadsOn = leadsOn;
    this.leadsBack = leadsBack;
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
    IntPredicate promising = forward ? leadsOn : leadsBack;
    long followed = 0;
    for (int hop = 0; hop < hops && !level.isEmpty(); hop++) {
      for (int i = 0; i < level.size(); i++) {
        if (i % 4096 == 0) {
          checkpoint.run();
        }
        int node = level.getInt(i);
        int from = edges.from(node);
        int to = edges.to(node);
        if (from < to && promising.test(node)) {
          passOn(levelLanes.getLong(i), edges.targets(), from, to, marks);
          followed += to - from;
        }
      }
      nextLevel(marks);
    }
    return followed;
  }

  private void passOn(long lanes, Ints targets, int from, int to, Marks marks) {
    for (int e = from; e < to; e++) {
      int slot = marks.mark(targets.get(e));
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
