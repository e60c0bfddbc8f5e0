package io.hgjoin.bench.store;

import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.SplittableRandom;

/** Random pairs of nodes that all have one answer. */
record Pairs(int[] ends, boolean answer) {
  /** Answers whether one node reaches another. */
  interface Test {
    boolean reaches(int a, int b);
  }

  /**
   * Pairs drawn evenly from all that have this answer. For true ones, a start is kept by a chance
   * that grows with its descendants, judged against the most that a sample of starts has.
   */
  static Pairs draw(BreadthFirst search, int nodes, boolean answer, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int most = answer ? random.ints(count, 0, nodes).map(search::explore).max().orElseThrow() : 0;
    IntArrayList ends = new IntArrayList();
    while (ends.size() < 2 * count) {
      int a = random.nextInt(nodes);
      int descendants = search.explore(a);
      int b = random.nextInt(answer ? Math.max(1, Math.max(most, descendants)) : nodes);
      if (answer ? b < descendants : !search.found(b)) {
        ends.add(a);
        ends.add(answer ? search.descendant(b) : b);
      }
    }
    return new Pairs(ends.toIntArray(), answer);
  }

  /** The mean time of one test. */
  Time time(Stopwatch stopwatch, Test test) throws Exception {
    Time all = stopwatch.time(deadline -> check(test)).time();
    return new Time(all.seconds() / (ends.length / 2.0), all.isTimeOut());
  }

  /** Ends the benchmark on a wrong answer. */
  boolean check(Test test) {
    for (int i = 0; i < ends.length; i += 2) {
      if (test.reaches(ends[i], ends[i + 1]) != answer) {
        throw new IllegalStateException(ends[i] + " REACHES " + ends[i + 1] + " is " + answer);
      }
    }
    return answer;
  }
}
