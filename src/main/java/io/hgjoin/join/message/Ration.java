package io.hgjoin.join.message;

import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import org.jspecify.annotations.Nullable;

/** The tuples that a join may handle before it is given up. Not thread-safe. */
final class Ration {
  private long left;

  Ration(long tuples) {
    left = tuples;
  }

  /** Counts some tuples, and says whether the join may go on. */
  boolean spend(long tuples) {
    left -= tuples;
    return left >= 0;
  }

  boolean isSpent() {
    return left < 0;
  }

  /** The same matches, which count against it, and end early once it is spent. */
  Matches meter(Matches matches) {
    return new Matches() {
      @Override
      public int[] vertices() {
        return matches.vertices();
      }

      @Override
      public @Nullable Tuples next() {
        Tuples tuples = isSpent() ? null : matches.next();
        return tuples != null && spend(tuples.size()) ? tuples : null;
      }
    };
  }
}
