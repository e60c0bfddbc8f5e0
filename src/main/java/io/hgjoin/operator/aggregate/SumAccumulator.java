package io.hgjoin.operator.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Decimals;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.graph.HgJoinException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** SUM and AVG. Integers add up in 128 bits, so only a result that is too large is an error. */
public final class SumAccumulator implements Accumulator.Mergeable {
  /** What is made of the sum. */
  public enum Mode {
    SUM,
    /** The sum, which is 0 where there is no value. */
    SUM_OR_ZERO,
    MEAN
  }

  private final ValueType argument;
  private final ValueType result;
  private final Mode mode;
  private long[] counts = {};

  /** The bits of a double, or an integer's lower half. */
  private long[] sums = {};

  /** How many times 2 to the 64th an integer's sum is past its lower half. */
  private long[] carries = {};

  private @Nullable BigDecimal[] decimals = {};

  /** Of the decimals that add up as longs; -1 before the first. */
  private int scale = -1;

  public SumAccumulator(ValueType argument, ValueType result, Mode mode) {
    this.argument = argument;
    this.result = result;
    this.mode = mode;
  }

  @Override
  public void resize(int groupCount) {
    if (groupCount > counts.length) {
      int length = Math.max(groupCount, counts.length + counts.length / 2);
      counts = Arrays.copyOf(counts, length);
      sums = Arrays.copyOf(sums, length);
      carries = Arrays.copyOf(carries, length);
      decimals = Arrays.copyOf(decimals, argument.isWord() ? 0 : length);
    }
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    Words words = unboxed(arguments.column(0), arguments.size());
    if (words == null) {
      for (int row = 0; row < arguments.size(); row++) {
        Object value = arguments.column(0).get(row);
        if (value != null) {
          counts[groups[row]]++;
          addDecimal(groups[row], ValueOrder.decimal(value));
        }
      }
      return;
    }
    long[] array = words.array();
    boolean[] nulls = words.nulls();
    for (int row = 0; row < arguments.size(); row++) {
      if (nulls == null || !nulls[row]) {
        counts[groups[row]]++;
        addWord(groups[row], array[row]);
      }
    }
  }

  /** Decimals add up as longs if they are at hand so, with the scale of the first that were. */
  private @Nullable Words unboxed(Values values, int size) {
    if (argument.isWord()) {
      return Words.of(values, size, argument);
    }
    Decimals known = values.decimals(null, size);
    if (known == null || (scale >= 0 && scale != known.scale())) {
      return null;
    }
    scale = known.scale();
    return known.unscaled();
  }

  private void addWord(int group, long word) {
    long before = sums[group];
    if (argument.isFloating()) {
      sums[group] =
          Double.doubleToRawLongBits(
              Double.longBitsToDouble(before) + Double.longBitsToDouble(word));
      return;
    }
    long sum = before + word;
    if (((before ^ sum) & (word ^ sum)) < 0) {
      carries[group] += Long.signum(word);
    }
    sums[group] = sum;
  }

  private void addDecimal(int group, @Nullable BigDecimal value) {
    BigDecimal before = decimals[group];
    decimals[group] = before == null ? value : value == null ? before : before.add(value);
  }

  @Override
  public void merge(int target, int source) {
    counts[target] += counts[source];
    carries[target] += carries[source];
    addWord(target, sums[source]);
    if (!argument.isWord()) {
      addDecimal(target, decimals[source]);
    }
  }

  @Override
  public Values finish(int groupCount) {
    if (!result.isWord()) {
      return ObjectValues.of(
          groupCount,
          group ->
              isNull(group)
                  ? null
                  : mode != Mode.MEAN
                      ? exact(group)
                      : exact(group)
                          .divide(BigDecimal.valueOf(counts[group]), MathContext.DECIMAL128));
    }
    long[] words = new long[groupCount];
    boolean[] nulls = null;
    for (int group = 0; group < groupCount; group++) {
      if (isNull(group)) {
        nulls = nulls == null ? new boolean[groupCount] : nulls;
        nulls[group] = true;
      }
      words[group] = counts[group] == 0 ? 0 : word(group);
    }
    return new Words(result, words, nulls);
  }

  private boolean isNull(int group) {
    return counts[group] == 0 && mode != Mode.SUM_OR_ZERO;
  }

  private long word(int group) {
    long divisor = mode == Mode.MEAN ? counts[group] : 1;
    boolean isLong = argument.isWord() && carries[group] == 0;
    if (result.isFloating()) {
      double sum =
          argument.isFloating()
              ? Double.longBitsToDouble(sums[group])
              : isLong ? (double) sums[group] : exact(group).doubleValue();
      return Double.doubleToRawLongBits(sum / (double) divisor);
    } else if (isLong && result.holds(sums[group] / divisor)) {
      return sums[group] / divisor;
    }
    throw new HgJoinException(
        "Numeric overflow: the sum %s is past BIGINT. CAST its argument to DECIMAL(38) or DOUBLE."
            .formatted(exact(group)),
        new ArithmeticException("overflow"));
  }

  private BigDecimal exact(int group) {
    int digits = counts[group] == 0 ? 0 : Math.max(0, scale);
    BigDecimal sum =
        carries[group] == 0
            ? BigDecimal.valueOf(sums[group], digits)
            : new BigDecimal(
                BigInteger.valueOf(carries[group])
                    .shiftLeft(Long.SIZE)
                    .add(BigInteger.valueOf(sums[group])),
                digits);
    BigDecimal boxed = argument.isWord() ? null : decimals[group];
    return boxed == null ? sum : scale < 0 ? boxed : boxed.add(sum);
  }

  @Override
  public long heapBytes() {
    return 24L * counts.length + 48L * decimals.length;
  }
}
