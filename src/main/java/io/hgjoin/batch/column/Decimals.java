package io.hgjoin.batch.column;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A column of decimals that have the same number of digits after the point, as longs. */
public record Decimals(Words unscaled, int scale) implements Values {
  private static final int MOST_DIGITS = 18;

  /** The first rows of a column of decimals or integers, if they are at hand so; else null. */
  public static @Nullable Decimals of(Values values, int size) {
    Decimals decimals = values.decimals(null, size);
    if (decimals != null) {
      return decimals;
    }
    Words words = values.words(null, size);
    boolean isExact =
        words != null && !words.type().isFloating() && words.type() != ValueType.BOOLEAN;
    return words != null && isExact ? new Decimals(words, 0) : null;
  }

  /** One value so many times; null if it needs more than a long. */
  static @Nullable Decimals repeat(BigDecimal value, int count) {
    if (value.precision() > MOST_DIGITS || value.scale() < 0) {
      return null;
    }
    long[] words = new long[count];
    Arrays.fill(words, value.unscaledValue().longValue());
    return new Decimals(new Words(ValueType.LONG, words, null), value.scale());
  }

  /**
   * The first rows with at least as many digits after the point; null if a long cannot hold one.
   */
  public @Nullable Words at(int finerScale, int size) {
    if (finerScale == scale) {
      return unscaled;
    } else if (finerScale - scale > MOST_DIGITS) {
      return null;
    }
    long factor = LongMath.pow(10, finerScale - scale);
    long most = Long.MAX_VALUE / factor;
    long[] words = new long[size];
    for (int row = 0; row < size; row++) {
      long word = unscaled.array()[row];
      if (word > most || word < -most) {
        return null;
      }
      words[row] = word * factor;
    }
    return new Words(ValueType.LONG, words, unscaled.nulls());
  }

  @Override
  public @Nullable BigDecimal get(int row) {
    return unscaled.isNull(row) ? null : BigDecimal.valueOf(unscaled.array()[row], scale);
  }

  @Override
  public Decimals decimals(int @Nullable [] rows, int count) {
    return rows == null ? this : new Decimals(unscaled.words(rows, count), scale);
  }

  @Override
  public boolean isShareable() {
    return true;
  }
}
