package io.hgjoin.join.closure;

import io.hgjoin.array.Ints;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.resource.Task;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * Carries counts or sums across REACHES straight on the labels. The prefix sums and differences are
 * kept for every post-order number, so no interval has to be turned into a range first. That pays
 * where there are more intervals than nodes.
 */
public final class LabelSums {
  /** Enough work to be worth another thread. */
  private static final int PART_INTERVALS = 1 << 18;

  private final int nodeCount;
  private final Alist alist;
  private final Dlist dlist;
  private final Workspace workspace;

  /** Work on the classes from one number up to another. */
  private interface Part {
    long[] run(int from, int to);
  }

  public LabelSums(GraphIndex index, Alist alist, Dlist dlist, Workspace workspace) {
    nodeCount = index.graph().nodeCount();
    this.alist = alist;
    this.dlist = dlist;
    this.workspace = workspace;
  }

  public static boolean pays(Axis axis, Alist alist) {
    return axis.relation().followsPaths()
        && alist.searchedClassCount() == 0
        && alist.intervalCount() > axis.index().graph().nodeCount();
  }

  public void carry(long[] source, long[] result, boolean down) {
    int[] posts = dlist.posts();
    int[] rows = dlist.rows();
    // Keys that are no nodes are numbered past them, and match only themselves.
    int end = Math.max(nodeCount, posts[posts.length - 1] + 1);
    if (down) {
      for (long[] sums : inParts((from, to) -> spread(source, from, to, end))) {
        for (int position = 0; position < posts.length; position++) {
          result[rows[position]] += sums[posts[position]];
        }
      }
      return;
    }
    long[] prefix = new long[end + 1];
    for (int position = 0; position < posts.length; position++) {
      prefix[posts[position] + 1] += source[rows[position]];
    }
    accumulate(prefix);
    inParts((from, to) -> gather(prefix, from, to, result));
  }

  private List<long[]> inParts(Part part) {
    int count = Math.min(workspace.threads(), 1 + alist.intervalCount() / PART_INTERVALS);
    List<Task<long[]>> tasks = new ArrayList<>();
    long intervals = 0;
    for (int from = 0, to = 0; from < alist.classCount(); from = to) {
      long enough = (tasks.size() + 1L) * alist.intervalCount() / count;
      for (; to < alist.classCount() && intervals <= enough; to++) {
        intervals += (alist.labelTo(to) - alist.labelFrom(to)) / 2;
      }
      int first = from;
      int last = to;
      tasks.add(workspace.task(() -> part.run(first, last), from > 0));
    }
    workspace.checkpoint();
    return tasks.stream().map(Task::get).toList();
  }

  private long[] gather(long[] prefix, int from, int to, long[] result) {
    Ints bounds = alist.bounds();
    for (int c = from; c < to; c++) {
      long sum = 0;
      for (int i = alist.labelFrom(c), end = labelEnd(c, prefix.length - 1); i < end; i += 2) {
        sum += prefix[bounds.get(i + 1) + 1] - prefix[bounds.get(i)];
      }
      for (int member = alist.memberStart()[c]; member < alist.memberStart()[c + 1]; member++) {
        result[alist.rows()[member]] = sum;
      }
    }
    return result;
  }

  /** What some classes add to each number below {@code limit}. */
  private long[] spread(long[] source, int from, int to, int limit) {
    long[] differences = new long[limit + 1];
    Ints bounds = alist.bounds();
    for (int c = from; c < to; c++) {
      long sum = 0;
      for (int member = alist.memberStart()[c]; member < alist.memberStart()[c + 1]; member++) {
        sum += source[alist.rows()[member]];
      }
      for (int i = alist.labelFrom(c), end = sum == 0 ? 0 : labelEnd(c, limit); i < end; i += 2) {
        differences[bounds.get(i)] += sum;
        differences[bounds.get(i + 1) + 1] -= sum;
      }
    }
    accumulate(differences);
    return differences;
  }

  /** A label that passes the limit is that of a key which is no node, and which nothing matches. */
  private int labelEnd(int ancestorClass, int limit) {
    int end = alist.labelTo(ancestorClass);
    return alist.bounds().get(end - 1) < limit ? end : 0;
  }

  private static void accumulate(long[] words) {
    for (int i = 1; i < words.length; i++) {
      words[i] += words[i - 1];
    }
  }
}
