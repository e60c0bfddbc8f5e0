package io.hgjoin.join.aggregate;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.join.tally.BestRows;
import io.hgjoin.join.tally.Counts;
import io.hgjoin.join.tally.DecimalSums;
import io.hgjoin.join.tally.Folds;
import io.hgjoin.join.tally.Moments;
import io.hgjoin.join.tally.RealSums;
import io.hgjoin.join.tally.Sums;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.join.tally.WordTally;
import io.hgjoin.operator.key.RowOrder;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.resource.Workspace;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;

/**
 * A measure's arguments as a tally of their vertex's rows, in the leanest form that is exact.
 *
 * @param reader makes the measure's values of a tally of that kind
 */
record Summands(Tally tally, Function<Tally, Values> reader) {
  /** Up to here a double holds every integer. */
  private static final long EXACT_DOUBLES = 1L << 53;

  /**
   * The values of some rows of a vertex.
   *
   * @param size the number of all its rows
   * @param values one for each of {@code rows}, and none of them NULL
   */
  record Arguments(int vertex, int size, int[] rows, Values values, ValueType type) {
    /** Those of the values that are not NULL. */
    static Arguments of(int vertex, int size, int[] rows, Values values, ValueType type) {
      Words words = type.isWord() ? Words.of(values, rows.length, type) : null;
      Values all = words != null ? words : values.computed();
      boolean[] nulls = Words.nullsOf(all, rows.length);
      if (nulls == null) {
        return new Arguments(vertex, size, rows, all, type);
      }
      int[] kept = RowNumbers.where(rows.length, i -> !nulls[i]);
      return new Arguments(
          vertex,
          size,
          RowNumbers.gather(rows, kept, kept.length),
          all.pick(kept, kept.length),
          type);
    }

    Batch batch() {
      return new Batch(rows.length, List.of(values));
    }

    <T extends WordTally> T fill(T tally, IntToLongFunction word) {
      for (int i = 0; i < rows.length; i++) {
        tally.words()[rows[i]] = word.applyAsLong(i);
      }
      return tally;
    }
  }

  /** The operator gives a bound on the matches, which is tight if it is past the given limit. */
  static Summands of(
      Measure.Function function, Arguments given, LongUnaryOperator matches, Workspace workspace) {
    return switch (function) {
      case COUNT -> new Summands(given.fill(new Counts(given.size()), i -> 1), Summands::counts);
      case SUM -> given.type().isWord() ? sums(given, matches) : decimals(given, matches);
      case SPREAD -> moments(given);
      case MAX -> extremes(given, true, workspace);
      case MIN -> extremes(given, false, workspace);
    };
  }

  static Values counts(Tally tally) {
    long[] counts = ((Counts) tally).words();
    for (long count : counts) {
      Counts.exact(count);
    }
    return new Words(ValueType.LONG, counts, null);
  }

  private static Summands sums(Arguments given, LongUnaryOperator matches) {
    int count = given.rows().length;
    Words words = Words.of(given.values(), count, given.type());
    if (!given.type().isFloating()) {
      return fit(words.array(), count, Long.MAX_VALUE, matches)
          ? new Summands(
              given.fill(new Sums(given.size()), i -> words.array()[i]),
              sums -> new Words(ValueType.LONG, ((Sums) sums).words(), null))
          : exactly(given);
    }
    long[] integers = new long[count];
    boolean whole = true;
    for (int i = 0; i < count; i++) {
      integers[i] = (long) words.getDouble(i);
      whole &= (double) integers[i] == words.getDouble(i);
    }
    if (whole && fit(integers, count, EXACT_DOUBLES, matches)) {
      return new Summands(
          given.fill(new Sums(given.size()), i -> integers[i]),
          sums -> doubles(sums.size(), slot -> (double) ((Sums) sums).words()[slot]));
    }
    return new Summands(
        given.fill(new RealSums(given.size()), i -> words.array()[i]),
        sums -> new Words(ValueType.DOUBLE, ((RealSums) sums).words(), null));
  }

  /** Whether no sum of some integers, one for each match, can be larger than a limit. */
  private static boolean fit(long[] integers, int count, long limit, LongUnaryOperator matches) {
    long largest = 1;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, Math.abs(Math.max(integers[i], -Long.MAX_VALUE)));
    }
    long most = matches.applyAsLong(limit / largest);
    return most != Counts.TOO_MANY && most <= limit / largest;
  }

  /** Decimals of one scale add up as their unscaled values. */
  private static Summands decimals(Arguments given, LongUnaryOperator matches) {
    long[] unscaled = new long[given.rows().length];
    int scale = unscaled.length == 0 ? 0 : decimal(given, 0).scale();
    for (int i = 0; i < unscaled.length; i++) {
      BigDecimal value = decimal(given, i);
      if (value.scale() != scale || value.precision() > 18) {
        return exactly(given);
      }
      unscaled[i] = value.unscaledValue().longValue();
    }
    return fit(unscaled, unscaled.length, Long.MAX_VALUE, matches)
        ? new Summands(
            given.fill(new Sums(given.size()), i -> unscaled[i]),
            sums -> slot -> BigDecimal.valueOf(((Sums) sums).words()[slot], scale))
        : exactly(given);
  }

  private static Summands exactly(Arguments given) {
    DecimalSums sums = new DecimalSums(given.size());
    for (int i = 0; i < given.rows().length; i++) {
      sums.add(given.rows()[i], decimal(given, i));
    }
    return new Summands(sums, tally -> ((DecimalSums) tally)::get);
  }

  private static BigDecimal decimal(Arguments given, int i) {
    return ValueOrder.decimal(requireNonNull(given.values().get(i)));
  }

  private static Summands moments(Arguments given) {
    Words words = Words.of(given.values(), given.rows().length, ValueType.DOUBLE);
    Moments moments = new Moments(given.size());
    for (int i = 0; i < given.rows().length; i++) {
      moments.set(given.rows()[i], words.getDouble(i));
    }
    return new Summands(moments, tally -> doubles(tally.size(), ((Moments) tally)::spread));
  }

  private static Values doubles(int size, IntToDoubleFunction value) {
    long[] bits = new long[size];
    Arrays.setAll(bits, slot -> Double.doubleToRawLongBits(value.applyAsDouble(slot)));
    return new Words(ValueType.DOUBLE, bits, null);
  }

  /** An integer becomes an unsigned long that is greater the better it is, unless that is 0. */
  private static Summands extremes(Arguments given, boolean greatest, Workspace workspace) {
    int count = given.rows().length;
    long flip = greatest ? Long.MIN_VALUE : Long.MAX_VALUE;
    if (given.type().isWord() && !given.type().isFloating()) {
      long[] words = Words.of(given.values(), count, given.type()).array();
      if (Arrays.stream(words, 0, count).noneMatch(word -> word == flip)) {
        return new Summands(
            given.fill(Folds.maxima(given.size()), i -> words[i] ^ flip),
            tally -> unflip(((Folds) tally).words(), flip, given.type()));
      }
    }
    List<SortKey> order = List.of(new SortKey(0, given.type(), greatest, false));
    BestRows best =
        new BestRows(given.size(), 1, new RowOrder(given.batch(), order, workspace::checkpoint));
    for (int i = 0; i < count; i++) {
      best.set(given.rows()[i], i);
    }
    return new Summands(
        best,
        tally -> {
          int[] chosen = new int[tally.size()];
          Arrays.setAll(chosen, slot -> ((BestRows) tally).get(slot, 0));
          return given.batch().pickOrNull(chosen, chosen.length).column(0);
        });
  }

  private static Values unflip(long[] flipped, long flip, ValueType type) {
    long[] words = new long[flipped.length];
    boolean[] nulls = new boolean[flipped.length];
    for (int slot = 0; slot < words.length; slot++) {
      nulls[slot] = flipped[slot] == 0;
      words[slot] = nulls[slot] ? 0 : flipped[slot] ^ flip;
    }
    return new Words(type, words, nulls);
  }
}
