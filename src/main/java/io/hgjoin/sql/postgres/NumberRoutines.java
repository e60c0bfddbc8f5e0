package io.hgjoin.sql.postgres;

import static io.hgjoin.sql.postgres.Overload.lenient;
import static io.hgjoin.sql.postgres.Overload.strict;
import static io.hgjoin.sql.postgres.Shape.DOUBLE;
import static io.hgjoin.sql.postgres.Shape.ELEMENT;
import static io.hgjoin.sql.postgres.Shape.INTS;
import static io.hgjoin.sql.postgres.Shape.LONG;
import static io.hgjoin.sql.postgres.Shape.LONGS;

import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.graph.HgJoinException;
import java.util.AbstractList;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The functions of numbers, and those that choose among values. */
final class NumberRoutines {
  private NumberRoutines() {}

  static List<Overload> all() {
    String series = PostgresOperators.SERIES;
    return List.of(
        lenient("GREATEST", ELEMENT, x -> extreme(x, 1), ELEMENT).repeating(),
        lenient("LEAST", ELEMENT, x -> extreme(x, -1), ELEMENT).repeating(),
        strict("LOG", DOUBLE, x -> logarithm(x[0]), DOUBLE),
        strict("LOG", DOUBLE, x -> logarithm(x[1]) / logarithm(x[0]), DOUBLE, DOUBLE),
        strict("DIV", LONG, x -> (long) x[0] / (long) x[1], LONG, LONG),
        strict(
            series,
            INTS,
            x -> series((int) x[0], (int) x[1], 1, n -> (int) n),
            Shape.SMALL,
            Shape.SMALL),
        strict(
            series,
            INTS,
            x -> series((int) x[0], (int) x[1], (int) x[2], n -> (int) n),
            Shape.SMALL,
            Shape.SMALL,
            Shape.SMALL),
        strict(series, LONGS, x -> series((long) x[0], (long) x[1], 1, n -> n), LONG, LONG),
        strict(
            series,
            LONGS,
            x -> series((long) x[0], (long) x[1], (long) x[2], n -> n),
            LONG,
            LONG,
            LONG));
  }

  private static @Nullable Object extreme(@Nullable Object[] values, int sign) {
    Object best = null;
    for (Object value : values) {
      if (value != null
          && (best == null || Integer.signum(ValueOrder.compare(value, best)) == sign)) {
        best = value;
      }
    }
    return best;
  }

  private static double logarithm(Object number) {
    if ((double) number <= 0) {
      throw new HgJoinException("LOG takes positive numbers, not " + number + ".");
    }
    return Math.log10((double) number);
  }

  static void checkStep(long step) {
    if (step == 0) {
      throw new HgJoinException("The step of GENERATE_SERIES cannot be 0.");
    }
  }

  /** A list that computes its elements as they are read. */
  static List<Object> series(long first, long last, long step, LongFunction<Object> box) {
    checkStep(step);
    long steps = Math.floorDiv(Math.subtractExact(last, first), step);
    if (steps >= Integer.MAX_VALUE) {
      throw new HgJoinException("GENERATE_SERIES gives at most " + Integer.MAX_VALUE + " rows.");
    }
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        return box.apply(first + index * step);
      }

      @Override
      public int size() {
        return (int) Math.max(0, steps + 1);
      }
    };
  }
}
