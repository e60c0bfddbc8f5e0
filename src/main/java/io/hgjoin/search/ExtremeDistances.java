package io.hgjoin.search;

import io.hgjoin.array.RankedBits;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.Adjacency;
import io.hgjoin.resource.Task;
import io.hgjoin.resource.Workspace;
import io.hgjoin.search.Search.Direction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * For each of some <em>origins</em>, the distance to the nearest or the farthest goal that it is
 * related to, with no pair listed.
 *
 * <p>A {@link HopSearch} comes to a goal in an origin's lane at the level that is their distance.
 * So the first level at which a lane meets any goal is the nearest, and the last the farthest.
 * Results are by the origins' ranks, and 0 where there is no goal.
 */
public final class ExtremeDistances {
  private final Axis axis;
  private final GraphIndex index;
  private final Direction direction;
  private final RankedBits origins;
  private final RankedBits goals;
  private final int originCount;
  private final int goalCount;
  private final Workspace workspace;

  /** The direction leads from the origins to the goals, and the axis is not reflexive. */
  public ExtremeDistances(
      Axis axis, Direction direction, RankedBits origins, RankedBits goals, Workspace workspace) {
    this.axis = axis;
    this.index = axis.index();
    this.direction = direction;
    this.origins = origins;
    this.goals = goals;
    this.workspace = workspace;
    originCount = origins.count();
    goalCount = goals.count();
  }

  /**
   * One search from all the goals answers any number of origins. A few origins first try their own
   * searches, which end at the first goal, for a part of what that one may cost.
   */
  public int[] nearest() {
    long allowed = index.successors().targets().size() / 2;
    int[] found = originCount <= 16 * Long.SIZE ? byLanes(false, true, allowed) : null;
    return found != null ? found : fromAllGoals();
  }

  /** Searches from whichever are fewer. */
  public int[] farthest() {
    return Objects.requireNonNull(byLanes(true, originCount <= goalCount, Long.MAX_VALUE));
  }

  /** Null if it would follow more edges than it is allowed. */
  private int @Nullable [] byLanes(boolean farthest, boolean fromOrigins, long allowed) {
    Batches batches =
        new Batches(members(fromOrigins ? origins : goals), farthest, fromOrigins, allowed);
    int room =
        workspace.room(Integer.BYTES + 2 * Long.BYTES) / Math.max(1, index.graph().nodeCount());
    int workers = Math.min(Math.min(workspace.threads(), room), batches.seeds.length / Long.SIZE);
    List<Task<int[]>> helpers = new ArrayList<>();
    while (helpers.size() + 1 < workers) {
      helpers.add(workspace.task(batches::work, true));
    }
    int[] distances = batches.work();
    for (Task<int[]> helper : helpers) {
      int[] more = helper.get();
      Arrays.setAll(distances, rank -> Math.max(distances[rank], more[rank]));
    }
    return batches.edgesLeft.get() < 0 ? null : distances;
  }

  private static IntArrayList list(RankedBits nodes) {
    IntArrayList members = new IntArrayList();
    for (int node = nodes.next(0); node >= 0; node = nodes.next(node + 1)) {
      members.add(node);
    }
    return members;
  }

  /** In post-order, where neighbours mostly come to the same nodes. */
  private int[] members(RankedBits nodes) {
    int[] posts = list(nodes).toIntArray();
    Arrays.setAll(posts, i -> index.post(posts[i]));
    Arrays.sort(posts);
    Arrays.setAll(posts, i -> index.nodeAt(posts[i]));
    return posts;
  }

  private int[] fromAllGoals() {
    Adjacency edges = direction == Direction.FORWARD ? index.predecessors() : index.successors();
    int[] hops = new int[edges.vertexCount()];
    int[] distances = new int[originCount];
    IntArrayList queue = list(goals);
    for (int next = 0; next < queue.size(); next++) {
      if (next % Search.CHECKPOINT_EVERY == 0) {
        workspace.checkpoint();
      }
      int node = queue.getInt(next);
      int further = next < goalCount ? 1 : hops[node] + 1;
      for (int e = edges.from(node), end = edges.to(node); e < end && further <= axis.hops(); e++) {
        int target = edges.targets().get(e);
        if (hops[target] == 0) {
          hops[target] = further;
          queue.add(target);
          if (origins.contains(target)) {
            distances[origins.rank(target)] = further;
          }
        }
      }
    }
    return distances;
  }

  /** The seeds, which threads take 64 at a time. */
  private final class Batches {
    private final int[] seeds;
    private final boolean farthest;
    private final boolean fromOrigins;
    private final AtomicLong edgesLeft;
    private final AtomicInteger taken = new AtomicInteger();

    Batches(int[] seeds, boolean farthest, boolean fromOrigins, long allowed) {
      this.seeds = seeds;
      this.farthest = farthest;
      this.fromOrigins = fromOrigins;
      edgesLeft = new AtomicLong(allowed);
    }

    int[] work() {
      int[] distances = new int[originCount];
      HopSearch search = new HopSearch(axis, null, null, workspace::checkpoint);
      Direction way =
          (direction == Direction.FORWARD) == fromOrigins ? Direction.FORWARD : Direction.BACKWARD;
      Marks marks = SearchSpace.of(index).marks().take();
      for (int first = taken.getAndAdd(Long.SIZE);
          first < seeds.length && edgesLeft.get() >= 0;
          first = taken.getAndAdd(Long.SIZE)) {
        int[] batch = Arrays.copyOfRange(seeds, first, Math.min(seeds.length, first + Long.SIZE));
        search.run(
            way,
            batch,
            marks,
            (level, followed) -> {
              long done =
                  fromOrigins ? readLanes(level, batch, distances) : readOrigins(level, distances);
              return edgesLeft.addAndGet(-followed) < 0 ? -1L : done;
            });
      }
      SearchSpace.of(index).marks().giveBack(marks);
      return distances;
    }

    private long readLanes(HopSearch.Level level, int[] batch, int[] distances) {
      long met = 0;
      for (int i = 0; i < level.size(); i++) {
        met |= goals.contains(level.nodes()[i]) ? level.lanes()[i] : 0;
      }
      for (long rest = met; rest != 0; rest &= rest - 1) {
        distances[origins.rank(batch[Long.numberOfTrailingZeros(rest)])] = level.depth();
      }
      return farthest ? 0 : met;
    }

    private long readOrigins(HopSearch.Level level, int[] distances) {
      for (int i = 0; i < level.size(); i++) {
        if (origins.contains(level.nodes()[i])) {
          int rank = origins.rank(level.nodes()[i]);
          distances[rank] = Math.max(distances[rank], level.depth());
        }
      }
      return 0;
    }
  }
}
