package io.hgjoin.match;

import io.hgjoin.array.RankedBits;
import io.hgjoin.resource.Task;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Deals the nodes of a {@link LevelMatcher}'s level out to the query's threads, and counts what
 * they spend. Threads may share it.
 */
final class LevelWork {
  static final int MOST_SLICES = 8;

  /** Fewer nodes are not worth waking another thread for. */
  private static final int FEWEST_NODES = 1 << 11;

  private static final int STEPS_PER_REPORT = 1 << 14;

  private final Workspace workspace;
  private final AtomicLong stepsLeft;
  private final AtomicLong intsLeft;

  LevelWork(long steps, long ints, Workspace workspace) {
    this.workspace = workspace;
    stepsLeft = new AtomicLong(steps);
    intsLeft = new AtomicLong(ints);
  }

  boolean isWithinLimits() {
    return stepsLeft.get() >= 0 && intsLeft.get() >= 0;
  }

  /** Counts steps taken and ints held, and says whether the search may go on. */
  boolean spend(long steps, long ints) {
    workspace.checkpoint();
    stepsLeft.addAndGet(-steps);
    intsLeft.addAndGet(-ints);
    return isWithinLimits();
  }

  /** Cuts a level into slices with about as many nodes each, and has each worked on. */
  List<Slice> run(RankedBits level, Consumer<Slice> work) {
    int nodes = level.count();
    int count =
        Math.max(1, Math.min(nodes / FEWEST_NODES, Math.min(workspace.threads(), MOST_SLICES)));
    List<Task<Slice>> tasks = new ArrayList<>();
    for (int number = 0, from = 0; number < count; number++) {
      int to =
          number == count - 1
              ? level.wordCount()
              : wordAt(level, (int) ((number + 1L) * nodes / count));
      Slice slice = new Slice(number, from, to);
      tasks.add(workspace.task(() -> slice.complete(work), number > 0));
      from = to;
    }
    tasks.forEach(Task::run);
    return tasks.stream().map(Task::get).toList();
  }

  /** The word that holds the member of this rank. */
  private static int wordAt(RankedBits level, int rank) {
    int low = 0;
    int high = level.wordCount() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (level.rank(middle * Long.SIZE) <= rank) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Some words of a level's bits, which only one thread writes to. Not thread-safe. */
  final class Slice {
    final int number;
    final int fromWord;
    final int toWord;
    private long steps;
    private long ints;

    private Slice(int number, int fromWord, int toWord) {
      this.number = number;
      this.fromWord = fromWord;
      this.toWord = toWord;
    }

    /** As {@link LevelWork#spend}, but cheap enough for every node. */
    boolean spend(int moreSteps, int moreInts) {
      steps += moreSteps;
      ints += moreInts;
      return steps < STEPS_PER_REPORT || report();
    }

    private boolean report() {
      boolean goesOn = LevelWork.this.spend(steps, ints);
      steps = 0;
      ints = 0;
      return goesOn;
    }

    private Slice complete(Consumer<Slice> work) {
      work.accept(this);
      report();
      return this;
    }
  }
}
