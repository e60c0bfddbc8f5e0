package io.hgjoin.operator.aggregate;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.Words;
import io.hgjoin.graph.HgJoinException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The aggregate functions that read a group's rows in order. Each is given its arguments, and then
 * the order's keys.
 */
public final class Reductions {
  private Reductions() {}

  /** LISTAGG and STRING_AGG. Each value but the first follows its own row's separator. */
  public static @Nullable Object join(Batch rows, boolean hasSeparator) {
    StringBuilder text = null;
    for (int row = 0; row < rows.size(); row++) {
      Object value = rows.column(0).get(row);
      if (value != null && text == null) {
        text = new StringBuilder().append(value);
      } else if (value != null && text != null) {
        text.append(hasSeparator ? Objects.requireNonNullElse(rows.column(1).get(row), "") : ",")
            .append(value);
      }
    }
    return text == null ? null : text.toString();
  }

  /** ARRAY_AGG, which is NULL for no rows. */
  public static @Nullable Object array(Batch rows, boolean ignoresNulls) {
    List<@Nullable Object> values = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      Object value = rows.column(0).get(row);
      if (value != null || !ignoresNulls) {
        values.add(value);
      }
    }
    return values.isEmpty() ? null : values;
  }

  /** PERCENTILE_DISC: the first value that at least a share of all are not past. */
  public static @Nullable Object discrete(Batch rows) {
    Batch known = withoutNulls(rows);
    if (known.size() == 0 || rows.column(0).get(0) == null) {
      return null;
    }
    BigDecimal place = share(rows).multiply(BigDecimal.valueOf(known.size()));
    return known.column(1).get(Math.max(0, place.setScale(0, RoundingMode.CEILING).intValue() - 1));
  }

  /** PERCENTILE_CONT: the point at a share of the way from the first value to the last. */
  public static @Nullable Object continuous(Batch rows) {
    Batch known = withoutNulls(rows);
    if (known.size() == 0 || rows.column(0).get(0) == null) {
      return null;
    }
    BigDecimal place = share(rows).multiply(BigDecimal.valueOf(known.size() - 1L));
    double beyond = place.subtract(BigDecimal.valueOf(place.intValue())).doubleValue();
    double low = number(known, place.intValue());
    return beyond == 0 ? low : low + beyond * (number(known, place.intValue() + 1) - low);
  }

  private static Batch withoutNulls(Batch rows) {
    boolean[] nulls = Words.nullsOf(rows.column(1), rows.size());
    return nulls == null ? rows : rows.keep(RowNumbers.where(rows.size(), row -> !nulls[row]));
  }

  private static double number(Batch rows, int row) {
    return ((Number) requireNonNull(rows.column(1).get(row))).doubleValue();
  }

  private static BigDecimal share(Batch rows) {
    BigDecimal share = ValueOrder.decimal(requireNonNull(rows.column(0).get(0)));
    if (share.signum() < 0 || share.compareTo(BigDecimal.ONE) > 0) {
      throw new HgJoinException("A percentile is between 0 and 1, which " + share + " is not.");
    }
    return share;
  }
}
