package io.hgjoin.operator.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * Variances and covariances, from the means and the summed products of the distances from them.
 * Unlike sums of squares, those lose no digits where the values are large and close.
 */
public final class MomentAccumulator implements Accumulator.Mergeable {
  /** What is made of a group's count and summed products; NaN stands for NULL. */
  private final DoubleBinaryOperator result;

  private final ValueType type;
  private final int first;
  private final int second;

  /** For each group: its count, two means, and the summed products. */
  private double[] states = {};

  /**
   * Multiplies the distances of two arguments, which may be the same. Rows with any NULL argument
   * do not count.
   */
  public MomentAccumulator(int first, int second, DoubleBinaryOperator result, ValueType type) {
    this.type = type;
    this.first = first;
    this.second = second;
    this.result = result;
  }

  @Override
  public void resize(int groupCount) {
    if (4L * groupCount > states.length) {
      states = Arrays.copyOf(states, Math.multiplyExact(6, groupCount));
    }
  }

  @Override
  public void add(int[] groups, Batch arguments) {
    List<Words> columns =
        arguments.columns().stream()
            .map(column -> Words.of(column, arguments.size(), ValueType.DOUBLE))
            .toList();
    for (int row = 0; row < arguments.size(); row++) {
      if (!columns.get(0).isNull(row) && !columns.get(columns.size() - 1).isNull(row)) {
        combine(
            4 * groups[row],
            1,
            columns.get(first).getDouble(row),
            columns.get(second).getDouble(row),
            0);
      }
    }
  }

  @Override
  public void merge(int target, int source) {
    int at = 4 * source;
    if (states[at] > 0) {
      combine(4 * target, states[at], states[at + 1], states[at + 2], states[at + 3]);
    }
  }

  private void combine(int at, double count, double meanX, double meanY, double products) {
    double share = count / (states[at] + count);
    double dx = meanX - states[at + 1];
    double dy = meanY - states[at + 2];
    states[at + 3] += products + dx * dy * states[at] * share;
    states[at] += count;
    states[at + 1] += dx * share;
    states[at + 2] += dy * share;
  }

  @Override
  public Values finish(int groupCount) {
    return ObjectValues.of(
        groupCount,
        group -> {
          double value =
              states[4 * group] == 0
                  ? Double.NaN
                  : result.applyAsDouble(states[4 * group], states[4 * group + 3]);
          return Double.isNaN(value) && !Double.isNaN(states[4 * group + 3])
              ? null
              : type.box(type.unbox(value));
        });
  }

  @Override
  public long heapBytes() {
    return 8L * states.length;
  }
}
