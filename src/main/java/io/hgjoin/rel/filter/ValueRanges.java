package io.hgjoin.rel.filter;

import com.google.common.collect.BoundType;
import com.google.common.collect.ImmutableRangeSet;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import io.hgjoin.rel.expression.Comparison;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The values that pass a {@link Comparison}, in the forms that a search needs. Threads may share
 * it.
 */
final class ValueRanges {
  private final RangeSet<Comparable<Object>> ranges;
  private final List<Range<Comparable<Object>>> parts;
  private final Map<Integer, long[]> boundsByScale = new ConcurrentHashMap<>(1);

  ValueRanges(RangeSet<Comparable<Object>> ranges) {
    this.ranges = ImmutableRangeSet.copyOf(ranges);
    parts = List.copyOf(ranges.asRanges());
  }

  boolean contains(@Nullable Object value) {
    return value != null && ranges.contains(Comparison.comparable(value));
  }

  /** The values, if each range is just one; else null. */
  @Nullable List<Object> points() {
    List<Object> points = new ArrayList<>(parts.size());
    for (Range<Comparable<Object>> range : parts) {
      if (!range.hasLowerBound()
          || !range.hasUpperBound()
          || range.lowerEndpoint().compareTo(range.upperEndpoint()) != 0) {
        return null;
      }
      points.add(range.lowerEndpoint());
    }
    return points;
  }

  /**
   * Ranges of numbers as rising, inclusive pairs of longs that have so many digits after the point.
   */
  long[] bounds(int scale) {
    return boundsByScale.computeIfAbsent(scale, this::findBounds);
  }

  private long[] findBounds(int scale) {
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
