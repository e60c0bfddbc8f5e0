package io.hgjoin.rel.exec;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import java.util.function.Supplier;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.DelegatingEnumerator;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/** Counts one operator's rows and time, for EXPLAIN ANALYZE. Not thread-safe. */
public final class Meter {
  private double rows;
  private long nanos;
  private long startedAt;

  public double rows() {
    return rows;
  }

  public long nanos() {
    return nanos;
  }

  public void add(double moreRows, long moreNanos) {
    rows += moreRows;
    nanos += moreNanos;
  }

  private <T extends @Nullable Object> T time(Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    nanos += System.nanoTime() - start;
    return result;
  }

  public BatchSource around(BatchSource source) {
    return run -> {
      BatchStream batches = time(() -> source.open(run));
      return () -> {
        Batch batch = time(batches::next);
        rows += batch == null ? 0 : batch.size();
        return batch;
      };
    };
  }

  public Matches around(Matches matches) {
    return new Matches() {
      @Override
      public int[] vertices() {
        return matches.vertices();
      }

      @Override
      public @Nullable Tuples next() {
        Tuples batch = time(matches::next);
        rows += batch == null ? 0 : batch.size();
        return batch;
      }
    };
  }

  /** Generated code calls this before it makes an enumerable, which is when some operators work. */
  public void start() {
    startedAt = System.nanoTime();
  }

  /** Generated code calls this once it has made the enumerable. */
  public <T> Enumerable<T> aroundRows(Enumerable<T> enumerable) {
    nanos += System.nanoTime() - startedAt;
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<T> enumerator() {
        return new DelegatingEnumerator<>(time(enumerable::enumerator)) {
          @Override
          public boolean moveNext() {
            boolean found = time(delegate::moveNext);
            rows += found ? 1 : 0;
            return found;
          }
        };
      }
    };
  }
}
