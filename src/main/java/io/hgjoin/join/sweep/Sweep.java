package io.hgjoin.join.sweep;

import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.match.Matcher;
import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.Task;
import io.hgjoin.resource.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * One pass over an Alist against a Dlist, a block of classes at a time. While its reader works on
 * one block, the query's other threads match the next few.
 *
 * <p>Not thread-safe.
 */
public final class Sweep {
  /** Enough work to be worth handing to another thread. */
  private static final int BLOCK_INTERVALS = 1 << 13;

  /** A matcher that searches the graph does so for this many classes at once. */
  private static final int SEARCHED_CLASSES = 1 << 10;

  private static final int BLOCKS_PER_WORKER = 4;

  private record Block(int to, Task<RangeTable> table) {}

  private final Alist ancestors;
  private final Dlist descendants;
  private final Workspace workspace;
  private final int blockClasses;
  private final int blockRanges;
  private final int window;
  private final boolean searched;
  private final Deque<Matcher> idleMatchers = new ConcurrentLinkedDeque<>();
  private final Deque<Block> ahead = new ArrayDeque<>();
  private RangeTable current = new RangeTable(0, new int[1], new int[0]);

  public Sweep(Alist ancestors, Dlist descendants, Workspace workspace) {
    this.ancestors = ancestors;
    this.descendants = descendants;
    this.workspace = workspace;
    long classes = ancestors.classCount();
    long even = classes * BLOCK_INTERVALS / Math.max(classes + 1, ancestors.intervalCount());
    searched = ancestors.searchedClassCount() > 0;
    blockClasses = searched ? SEARCHED_CLASSES : (int) Math.max(1, even);
    // Each thread that searches needs marks for the whole graph, so only a few do.
    window =
        1 + BLOCKS_PER_WORKER * Math.min(workspace.threads() - 1, searched ? 1 : Integer.MAX_VALUE);
    blockRanges = workspace.room(4 * Integer.BYTES * window);
  }

  /** The block that holds a class. The classes asked for may not fall. */
  public RangeTable blockOf(int ancestorClass) {
    if (ancestorClass >= current.toClass()) {
      Block block = planFrom(ancestorClass);
      for (Block other : ahead) {
        if (block.table().isDone()) {
          break;
        }
        other.table().run();
      }
      current = block.table().get();
      if (ancestorClass >= current.toClass()) {
        // The block ran out of room short of its end.
        current = match(ancestorClass, block.to());
      }
    }
    return current;
  }

  /** Fills the window of blocks, and gives the first. */
  private Block planFrom(int ancestorClass) {
    while (!ahead.isEmpty() && ahead.getFirst().to() <= ancestorClass) {
      ahead.removeFirst();
    }
    int next = ahead.isEmpty() ? ancestorClass : ahead.getLast().to();
    int blocks = readsAhead() ? window : 1;
    while (ahead.size() < blocks && next < ancestors.classCount()) {
      int from = next;
      int to = from + Math.min(blockClasses, ancestors.classCount() - from);
      ahead.add(new Block(to, workspace.task(() -> match(from, to), !ahead.isEmpty())));
      next = to;
    }
    return ahead.getFirst();
  }

  /**
   * Other threads join a search only once its first block has shown that there is work for them.
   */
  private boolean readsAhead() {
    return !searched
        || (current.toClass() > 0 && idleMatchers.stream().noneMatch(Matcher::hasSearchedAll));
  }

  private RangeTable match(int from, int to) {
    workspace.checkpoint();
    Matcher idle = idleMatchers.pollFirst();
    Matcher matcher = idle != null ? idle : Matcher.of(ancestors, descendants, workspace);
    RangeTable table = matcher.match(from, to, blockRanges);
    idleMatchers.addFirst(matcher);
    return table;
  }
}
