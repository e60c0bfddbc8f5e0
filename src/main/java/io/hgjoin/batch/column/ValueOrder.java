package io.hgjoin.batch.column;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SQL's order and equality of boxed values. Within arrays and rows, NULL is above all. */
public final class ValueOrder {
  private ValueOrder() {}

  @SuppressWarnings("unchecked") // Values of one column have one class.
  public static int compare(@Nullable Object a, @Nullable Object b) {
    if (a instanceof String x && b instanceof String y) {
      return x.compareTo(y);
    } else if (a == null || b == null) {
      return Boolean.compare(a == null, b == null);
    } else if (a instanceof Number x && b instanceof Number y) {
      return compareNumbers(x, y);
    } else if (a instanceof Object[] || a instanceof List) {
      return compareLists(elements(a), elements(b));
    } else if (a instanceof Comparable<?> && a.getClass() == b.getClass()) {
      return ((Comparable<Object>) a).compareTo(b);
    }
    return a.equals(b) ? 0 : a.toString().compareTo(b.toString());
  }

  /** The elements of an array, or the fields of a row. */
  public static List<?> elements(Object value) {
    return value instanceof Object[] fields ? Arrays.asList(fields) : (List<?>) value;
  }

  private static int compareNumbers(Number a, Number b) {
    if (ValueType.of(a).isFloating() || ValueType.of(b).isFloating()) {
      return Double.compare(a.doubleValue() + 0.0, b.doubleValue() + 0.0);
    }
    return ValueType.of(a).isWord() && ValueType.of(b).isWord()
        ? Long.compare(a.longValue(), b.longValue())
        : decimal(a).compareTo(decimal(b));
  }

  /** A number as a decimal. */
  public static BigDecimal decimal(Object number) {
    return number instanceof BigDecimal exact ? exact : new BigDecimal(number.toString());
  }

  private static int compareLists(List<?> a, List<?> b) {
    for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
      int order = compare(a.get(i), b.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(a.size(), b.size());
  }

  /** An object that equals another's exactly when SQL cannot tell the two values apart. */
  public static @Nullable Object key(@Nullable Object value) {
    if (value == null || value instanceof String) {
      return value;
    } else if (value instanceof BigDecimal decimal) {
      BigDecimal bare = decimal.stripTrailingZeros();
      return bare.scale() <= 0 && bare.toBigInteger().bitLength() < Long.SIZE
          ? (Object) bare.longValue()
          : bare;
    } else if (value instanceof Number number && ValueType.of(number).isWord()) {
      return ValueType.of(number).isFloating()
          ? (Object) (number.doubleValue() + 0.0)
          : (Object) number.longValue();
    } else if (value instanceof Object[] || value instanceof List) {
      List<@Nullable Object> keys = new ArrayList<>();
      elements(value).forEach(element -> keys.add(key(element)));
      return keys;
    }
    return value;
  }
}
