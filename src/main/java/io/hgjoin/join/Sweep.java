package io.hgjoin.join;

import io.hgjoin.join.memory.Workspace;
import io.hgjoin.label.Alist;
import io.hgjoin.label.Dlist;
import io.hgjoin.label.Matcher;
import io.hgjoin.label.RangeTable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * One pass over an Alist against a Dlist, a block of classes at a time. On long lists each of the
 * query's threads matches a block.
 *
 * <p>Not thread-safe.
 */
public final class Sweep {
  /** Enough work to be worth handing to another thread, and little enough to stay in its cache. */
  private static final int BLOCK_INTERVALS = 1 << 15;

  /** A matcher that searches the graph does so for many classes at once. */
  private static final int FEWEST_CLASSES = 512;

  private final Alist ancestors;
  private final Dlist descendants;
  private final Workspace workspace;
  private final int blockClasses;
  private final int blockRanges;
  private final List<Matcher> matchers = new ArrayList<>();
  private final Deque<RangeTable> ahead = new ArrayDeque<>();

  public Sweep(Alist ancestors, Dlist descendants, Workspace workspace) {
    this.ancestors = ancestors;
    this.descendants = descendants;
    this.workspace = workspace;
    long classes = ancestors.classCount();
    blockClasses =
        (int)
            Math.max(
                FEWEST_CLASSES,
                classes * BLOCK_INTERVALS / Math.max(classes + 1, ancestors.intervalCount()));
    blockRanges = workspace.room(4 * Integer.BYTES * workspace.threads());
  }

  /** The block that holds a class. The classes asked for may not fall. */
  public RangeTable blockOf(int ancestorClass) {
    while (!ahead.isEmpty() && ahead.getFirst().toClass() <= ancestorClass) {
      ahead.removeFirst();
    }
    if (ahead.isEmpty()) {
      matchAhead(ancestorClass);
    } else if (ahead.getFirst().fromClass() > ancestorClass) {
      // The block before ran out of room short of its end.
      ahead.addFirst(match(0, ancestorClass, ahead.getFirst().fromClass()));
    }
    return ahead.getFirst();
  }

  private void matchAhead(int from) {
    int rest = ancestors.classCount() - from;
    int blocks = Math.max(1, Math.min(workspace.threads(), rest / blockClasses));
    while (matchers.size() < blocks) {
      matchers.add(ancestors.matcher(descendants, workspace::checkpoint));
    }
    if (blocks == 1) {
      ahead.add(match(0, from, from + Math.min(rest, blockClasses)));
    } else {
      ahead.addAll(
          workspace.inParallel(
              blocks, i -> match(i, from + i * blockClasses, from + (i + 1) * blockClasses)));
    }
  }

  private RangeTable match(int thread, int from, int to) {
    workspace.checkpoint();
    return matchers.get(thread).match(from, to, blockRanges);
  }
}
