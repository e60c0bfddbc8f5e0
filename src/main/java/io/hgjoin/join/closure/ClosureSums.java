package io.hgjoin.join.closure;

import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.index.Axis;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.resource.Task;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Carries counts or sums across REACHES without labels, for a graph whose labels are approximate.
 *
 * <p>Most pairs of such a graph end at a few <em>hubs</em>, the first ranks of its {@link
 * RankedDag}. Those are taken some hundreds at a time, as {@link HubBits}. The rest are found by a
 * search from each ancestor, which is short, since it never enters a hub. A sample of searches
 * tells how many hubs cost least.
 */
public final class ClosureSums {
  private static final int SAMPLES = 32;
  private static final int SEARCHES_PER_JOB = 1 << 11;

  /** What a pass for some hubs costs for each component and edge, in steps of a search. */
  private static final double PASS_COMPONENT = 6;

  private static final double PASS_EDGE = 1;

  private final RankedDag dag;
  private final boolean down;
  private final Workspace workspace;
  private final int[] ancestors;
  private final int[] descendants;

  /** What each rank gives: an ancestor's if the sums go down, else a descendant's. */
  private final long[] weights;

  private ClosureSums(
      RankedDag dag,
      int[] ancestors,
      int[] descendants,
      long[] weights,
      boolean down,
      Workspace workspace) {
    this.dag = dag;
    this.ancestors = ancestors;
    this.descendants = descendants;
    this.weights = weights;
    this.down = down;
    this.workspace = workspace;
  }

  /** Whether it can stand in for a sweep, and costs less. */
  public static boolean pays(Axis axis, Alist alist, Dlist dlist, Workspace workspace) {
    return alist.searchedClassCount() > 0
        && ComponentPass.pays(axis, alist, dlist, workspace)
        && axis.index().componentCount() <= workspace.room(Long.BYTES * (HubBits.WORDS + 4));
  }

  /** Fills the result, given the key of each row at the source's end and at the result's. */
  public static void carry(
      Axis axis,
      int[] from,
      long[] source,
      int[] to,
      long[] result,
      boolean down,
      Workspace workspace) {
    RankedDag dag = RankedDag.of(axis.index());
    long[] weights = new long[dag.size()];
    for (int row = 0; row < from.length; row++) {
      if (dag.rankOf(from[row]) >= 0) {
        weights[dag.rankOf(from[row])] += source[row];
      }
    }
    boolean[] isWanted = new boolean[dag.size()];
    for (int key : to) {
      if (dag.rankOf(key) >= 0) {
        isWanted[dag.rankOf(key)] = true;
      }
    }
    int[] givers = RowNumbers.where(dag.size(), rank -> weights[rank] != 0);
    int[] takers = RowNumbers.where(dag.size(), rank -> isWanted[rank]);
    long[] sums =
        new ClosureSums(
                dag, down ? givers : takers, down ? takers : givers, weights, down, workspace)
            .sum();
    for (int row = 0; row < to.length; row++) {
      int rank = dag.rankOf(to[row]);
      if (rank >= 0) {
        boolean holdsOwn = dag.cyclic()[rank] || axis.relation().isReflexive();
        result[row] = sums[rank] + (holdsOwn ? weights[rank] : 0);
      }
    }
  }

  /** What each rank gets from the others. */
  private long[] sum() {
    int passes = passes();
    int hubs = passes * HubBits.HUBS;
    int searches = hubs < descendants.length ? 1 + ancestors.length / SEARCHES_PER_JOB : 0;
    int room = workspace.room(Long.BYTES * (HubBits.WORDS + 4)) / dag.size();
    int workers = Math.min(Math.min(workspace.threads(), room), passes + searches);
    AtomicInteger jobs = new AtomicInteger();
    List<Task<long[]>> helpers = new ArrayList<>();
    for (int worker = 1; worker < workers; worker++) {
      helpers.add(workspace.task(() -> work(jobs, passes, searches), true));
    }
    long[] sums = work(jobs, passes, searches);
    for (Task<long[]> helper : helpers) {
      long[] more = helper.get();
      Arrays.setAll(sums, rank -> sums[rank] + more[rank]);
    }
    return sums;
  }

  private long[] work(AtomicInteger jobs, int passes, int searches) {
    long[] sums = new long[dag.size()];
    int[] seenBy = new int[searches == 0 ? 0 : dag.size()];
    int[] found = new int[seenBy.length + 1];
    HubBits bits = null;
    for (int job = jobs.getAndIncrement(); job < passes + searches; job = jobs.getAndIncrement()) {
      workspace.checkpoint();
      if (job < passes) {
        bits = bits != null ? bits : new HubBits(dag, ancestors, weights, sums, down);
        int end = Math.min(descendants.length, (job + 1) * HubBits.HUBS);
        bits.pass(Arrays.copyOfRange(descendants, job * HubBits.HUBS, end));
        continue;
      }
      int first = (job - passes) * SEARCHES_PER_JOB;
      for (int i = first; i < Math.min(ancestors.length, first + SEARCHES_PER_JOB); i++) {
        int count = search(ancestors[i], descendants[passes * HubBits.HUBS], seenBy, found);
        for (int j = 1; j < count; j++) {
          sums[found[down ? j : 0]] += weights[found[down ? 0 : j]];
        }
      }
    }
    return sums;
  }

  /** Lists a rank, and then those from {@code lowest} up that it reaches; gives how many. */
  private int search(int source, int lowest, int[] seenBy, int[] found) {
    int[] start = dag.start();
    int[] targets = dag.targets();
    found[0] = source;
    int count = 1;
    for (int next = 0; next < count; next++) {
      int end = start[found[next] + 1];
      for (int e = start[found[next]]; e < end && targets[e] >= lowest; e++) {
        found[count] = targets[e];
        count += seenBy[targets[e]] == source ? 0 : 1;
        seenBy[targets[e]] = source;
      }
    }
    return count;
  }

  /** The number of passes for hubs with which passes and searches together cost least. */
  private int passes() {
    int most = (descendants.length + HubBits.HUBS - 1) / HubBits.HUBS;
    if (most == 0) {
      return 0;
    }
    int[] edgesTo = new int[dag.size()];
    for (int e = 0; e < dag.start()[dag.size()]; e++) {
      edgesTo[dag.targets()[e]]++;
    }
    double[] stepsTo = sampleSteps();
    double steps = Arrays.stream(stepsTo).sum();
    double edges = dag.start()[dag.size()];
    double spent = 0;
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    for (int passes = 0, rank = 0; passes < most; passes++) {
      for (; rank < descendants[passes * HubBits.HUBS]; rank++) {
        steps -= stepsTo[rank];
        edges -= edgesTo[rank];
      }
      if (spent + steps + ancestors.length < least) {
        least = spent + steps + ancestors.length;
        best = passes;
      }
      spent += PASS_COMPONENT * (dag.size() - rank) + PASS_EDGE * edges;
    }
    return spent < least ? most : best;
  }

  /** About how many steps the searches from all ancestors would take to and at each rank. */
  private double[] sampleSteps() {
    double[] stepsTo = new double[dag.size()];
    int[] seenBy = new int[dag.size()];
    int[] found = new int[dag.size() + 1];
    int samples = Math.min(SAMPLES, ancestors.length);
    for (int sample = 0; sample < samples; sample++) {
      int source = ancestors[(int) ((2L * sample + 1) * ancestors.length / (2L * samples))];
      int count = search(source, 0, seenBy, found);
      for (int i = 0; i < count; i++) {
        stepsTo[found[i]] += (double) ancestors.length / samples;
        for (int e = dag.start()[found[i]]; e < dag.start()[found[i] + 1]; e++) {
          stepsTo[dag.targets()[e]] += (double) ancestors.length / samples;
        }
      }
    }
    return stepsTo;
  }
}
