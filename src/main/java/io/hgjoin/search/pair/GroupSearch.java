package io.hgjoin.search.pair;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.Adjacency;
import io.hgjoin.search.Search.Direction;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import org.jspecify.annotations.Nullable;

/**
 * Answers groups of pairs that share a root. A group pays a {@link Wave} from its root as much as
 * its pairs would cost alone at the least. A pair that the wave has not come to by then goes to
 * {@link ShortestPaths}, and pays the wave again with the work that it took there. So a root in a
 * large graph whose pairs all lie close does not cost a search of that graph. Not thread-safe.
 */
final class GroupSearch {
  /** A smaller group starts no wave. */
  private static final int FEWEST_PAIRS = 4;

  /** The edges that a wave follows in the time that the shortest search for one pair takes. */
  private static final int EDGES_PER_PAIR = 256;

  /** Those that it follows while such a search reads one. */
  private static final int EDGES_PER_EDGE = 8;

  private final GraphIndex index;
  private final Runnable checkpoint;
  private final ShortestPaths pairs;
  private final Waves forward = new Waves();
  private final Waves backward = new Waves();

  /** The bytes that are left for the waves that it keeps. */
  private long room;

  private long work;

  GroupSearch(GraphIndex index, long memory, Runnable checkpoint) {
    this.index = index;
    this.checkpoint = checkpoint;
    this.pairs = new ShortestPaths(index, memory / 2, checkpoint);
    this.room = memory / 2;
  }

  /** The searches for single pairs, which also give paths. */
  ShortestPaths pairs() {
    return pairs;
  }

  /** All that it has done, in the edges that a wave would follow in that time. */
  long work() {
    return work + EDGES_PER_EDGE * pairs.work();
  }

  /** Writes the distances of a group's pairs; 0 where that is more than the pair's limit. */
  void distances(PairGroups groups, int group, int[] limits, int[] distances) {
    int from = groups.starts()[group];
    int to = groups.starts()[group + 1];
    int root = groups.root(group);
    boolean isForward = groups.direction() == Direction.FORWARD;
    Wave wave = (isForward ? forward : backward).from(root, to - from, isForward);
    if (wave != null) {
      wave.pay((long) EDGES_PER_PAIR * (to - from));
    }
    for (int place = from; place < to; place++) {
      int pair = groups.pair(place);
      int other = groups.others()[pair];
      int distance = wave == null ? Wave.UNKNOWN : wave.distance(other, limits[pair]);
      distances[pair] =
          distance != Wave.UNKNOWN
              ? distance
              : search(
                  wave, isForward ? root : other, isForward ? other : root, other, limits[pair]);
    }
  }

  private int search(@Nullable Wave wave, int source, int target, int other, int limit) {
    if (wave == null) {
      return pairs.distance(source, target, limit);
    } else if (!index.mayReach(source, target)) {
      return 0;
    }
    long credit = wave.credit();
    long bytes = wave.bytes();
    int distance = wave.seek(other, limit);
    work += credit - wave.credit();
    room -= wave.bytes() - bytes;
    if (distance == Wave.UNKNOWN) {
      long before = pairs.work();
      distance = pairs.distance(source, target, limit);
      wave.pay(EDGES_PER_EDGE * (pairs.work() - before));
    }
    if (room < 0) {
      room += forward.forget() + backward.forget();
    }
    return distance;
  }

  /**
   * The waves in one direction. Most roots have all their pairs in a row, and one wave serves them
   * in turn. A root that comes back gets a wave of its own, while there is room.
   */
  private final class Waves {
    private static final int BYTES_PER_ROOT = 12;

    private final IntOpenHashSet roots = new IntOpenHashSet();
    private final Int2ObjectOpenHashMap<Wave> kept = new Int2ObjectOpenHashMap<>();
    private @Nullable Wave passing;

    @Nullable Wave from(int root, int pairCount, boolean isForward) {
      Wave wave = passing != null && passing.root() == root ? passing : kept.get(root);
      if (wave != null || pairCount < FEWEST_PAIRS) {
        return wave;
      }
      Adjacency edges = isForward ? index.successors() : index.predecessors();
      if (room > 2L * edges.vertexCount() && roots.contains(root)) {
        wave = new Wave(edges, checkpoint);
        kept.put(root, wave);
        room -= wave.bytes();
      } else {
        room -= room > BYTES_PER_ROOT && roots.add(root) ? BYTES_PER_ROOT : 0;
        passing = passing != null ? passing : new Wave(edges, checkpoint);
        wave = passing;
      }
      wave.start(root);
      return wave;
    }

    /** Drops kept waves until there is room again, and says how many bytes they had. */
    long forget() {
      long bytes = 0;
      for (var each = kept.values().iterator(); each.hasNext() && room + bytes < 0; each.remove()) {
        bytes += each.next().bytes();
      }
      return bytes;
    }
  }
}
