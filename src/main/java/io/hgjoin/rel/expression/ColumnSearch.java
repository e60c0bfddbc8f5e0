package io.hgjoin.rel.expression;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.BoundType;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import io.hgjoin.batch.NodeValues;
import io.hgjoin.batch.StoredValues;
import io.hgjoin.batch.Values;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a column whose values lie in some ranges, without boxing where it can. */
public final class ColumnSearch {
  private final Values column;
  private final RangeSet<Comparable<Object>> ranges;
  private final List<Range<Comparable<Object>>> parts;

  public ColumnSearch(Values column, RangeSet<Comparable<Object>> ranges) {
    this.column = column;
    this.ranges = ranges;
    parts = List.copyOf(ranges.asRanges());
  }

  /** The rows, rising, if the column is indexed for such a search: ids, and node numbers. */
  public int @Nullable [] lookUp() {
    if (column instanceof NodeValues nodes) {
      long[] bounds = bounds(0);
      return IntStream.range(0, bounds.length / 2)
          .flatMap(
              i ->
                  IntStream.range(
                      rank(nodes, bounds[2 * i], false), rank(nodes, bounds[2 * i + 1], true)))
          .toArray();
    }
    if (column instanceof StoredValues stored
        && stored.column().isId()
        && (isText(stored.column()) || isInteger(stored.column()))
        && parts.stream().allMatch(ColumnSearch::isPoint)) {
      return parts.stream()
          .flatMapToInt(point -> Arrays.stream(stored.column().rowsEqualTo(point.lowerEndpoint())))
          .sorted()
          .toArray();
    }
    return null;
  }

  /** The test of one row. */
  public IntPredicate test() {
    if (column instanceof StoredValues stored) {
      Column cells = stored.column();
      if (isInteger(cells) || (cells.type() == ColumnType.DECIMAL && cells.hasWords())) {
        long[] bounds = bounds(cells.scale());
        return row -> covers(bounds, cells.getLong(row)) && !cells.isNull(row);
      }
      if (isText(cells) && parts.size() == 1 && isPoint(parts.get(0))) {
        String text = parts.get(0).lowerEndpoint().toString();
        byte[] utf8 = text.getBytes(UTF_8);
        // Half a surrogate pair has no UTF-8, and equals nothing in a column.
        return text.equals(new String(utf8, UTF_8))
            ? row -> cells.textEquals(row, utf8)
            : row -> false;
      }
    }
    int[] ints = column instanceof NodeValues ? null : column.ints();
    if (ints != null) {
      long[] bounds = bounds(0);
      return row -> covers(bounds, ints[row]);
    }
    return row -> {
      Object value = column.get(row);
      return value != null && ranges.contains(Comparison.comparable(value));
    };
  }

  private static boolean isText(Column column) {
    return column.type() == ColumnType.VARCHAR;
  }

  private static boolean isInteger(Column column) {
    return column.type() == ColumnType.BIGINT || column.type() == ColumnType.INTEGER;
  }

  private static boolean isPoint(Range<Comparable<Object>> range) {
    return range.hasLowerBound()
        && range.hasUpperBound()
        && range.lowerEndpoint().compareTo(range.upperEndpoint()) == 0;
  }

  /** The number of nodes below a number, or at most that number. */
  private static int rank(NodeValues nodes, long number, boolean inclusive) {
    int low = 0;
    int high = nodes.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (nodes.node(middle) < number || (inclusive && nodes.node(middle) == number)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static boolean covers(long[] bounds, long value) {
    int found = Arrays.binarySearch(bounds, value);
    return found >= 0 || (-found - 1) % 2 == 1;
  }

  /** The ranges as rising, inclusive pairs of longs that have so many digits after the point. */
  private long[] bounds(int scale) {
    long[] bounds = new long[2 * parts.size()];
    int length = 0;
    for (Range<Comparable<Object>> range : parts) {
      BigDecimal low = BigDecimal.valueOf(Long.MIN_VALUE);
      BigDecimal high = BigDecimal.valueOf(Long.MAX_VALUE);
      if (range.hasLowerBound()) {
        low = low.max(inward(range.lowerEndpoint(), range.lowerBoundType(), scale, 1));
      }
      if (range.hasUpperBound()) {
        high = high.min(inward(range.upperEndpoint(), range.upperBoundType(), scale, -1));
      }
      if (low.compareTo(high) <= 0) {
        bounds[length++] = low.longValueExact();
        bounds[length++] = high.longValueExact();
      }
    }
    return Arrays.copyOf(bounds, length);
  }

  /** The first whole number of units inside a range, going from one of its ends in a direction. */
  private static BigDecimal inward(Object end, BoundType type, int scale, int direction) {
    BigDecimal exact = ((BigDecimal) end).movePointRight(scale);
    BigDecimal whole = exact.setScale(0, direction > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR);
    return type == BoundType.OPEN && whole.compareTo(exact) == 0
        ? whole.add(BigDecimal.valueOf(direction))
        : whole;
  }
}
