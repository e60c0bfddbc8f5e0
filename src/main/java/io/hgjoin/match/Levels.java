package io.hgjoin.match;

import io.hgjoin.array.Ints;
import io.hgjoin.array.RankedBits;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.Adjacency;
import io.hgjoin.list.SearchedClasses;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * The first half of a {@link LevelMatcher}'s search: the sources, and the nodes that lie 1, 2 and
 * more hops from any of them. A node whose tag is too far from the goals' tags is left out.
 */
final class Levels {
  private final Adjacency edges;
  private final Ints tagOf;
  private final int[] tagDistances;
  private final LevelWork work;

  /** For each slice, the nodes that it has found in the words of the others. */
  private final List<IntArrayList> strays =
      Stream.generate(IntArrayList::new).limit(LevelWork.MOST_SLICES).toList();

  private Levels(GraphIndex index, BitSet goalTags, LevelWork work) {
    this.edges = index.successors();
    this.tagOf = index.graph().tagOf();
    this.tagDistances = TagDistances.to(goalTags, index);
    this.work = work;
  }

  /** The levels whose edges count, the last on top; not all of them if the work runs out. */
  static Deque<RankedBits> of(SearchedClasses searched, BitSet goalTags, LevelWork work) {
    Levels layout = new Levels(searched.axis().index(), goalTags, work);
    int nodeCount = layout.edges.vertexCount();
    RankedBits level = new RankedBits(nodeCount);
    for (int source = 0; source < searched.size(); source++) {
      level.add(searched.node(source));
    }
    Deque<RankedBits> levels = new ArrayDeque<>();
    while (level.next(0) >= 0 && work.spend(level.wordCount(), 3L * level.wordCount())) {
      levels.push(level);
      int hopsLeft = searched.axis().hops() - levels.size();
      if (hopsLeft == 0) {
        break;
      }
      level = layout.after(level, hopsLeft);
    }
    return levels;
  }

  private RankedBits after(RankedBits level, int hopsLeft) {
    RankedBits next = new RankedBits(edges.vertexCount());
    for (LevelWork.Slice slice : work.run(level, each -> follow(level, each, hopsLeft, next))) {
      IntArrayList found = strays.get(slice.number);
      for (int i = 0; i < found.size(); i++) {
        next.add(found.getInt(i));
      }
      found.clear();
    }
    return next;
  }

  private void follow(RankedBits level, LevelWork.Slice slice, int hopsLeft, RankedBits next) {
    Ints targets = edges.targets();
    IntArrayList elsewhere = strays.get(slice.number);
    for (int word = slice.fromWord; word < slice.toWord; word++) {
      for (long bits = level.word(word); bits != 0; bits &= bits - 1) {
        int node = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        int from = edges.from(node);
        int to = edges.to(node);
        for (int e = from; e < to; e++) {
          int target = targets.get(e);
          if (tagDistances[tagOf.get(target)] > hopsLeft) {
            continue;
          }
          if (target / Long.SIZE >= slice.fromWord && target / Long.SIZE < slice.toWord) {
            next.add(target);
          } else {
            elsewhere.add(target);
          }
        }
        if (!slice.spend(1 + to - from, 0)) {
          return;
        }
      }
    }
  }
}
