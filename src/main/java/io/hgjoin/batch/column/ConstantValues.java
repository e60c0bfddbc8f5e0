package io.hgjoin.batch.column;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A column of any length with one value. */
public record ConstantValues(@Nullable Object value) implements Values {
  public static final ConstantValues NULL = new ConstantValues(null);

  @Override
  public @Nullable Object get(int row) {
    return value;
  }

  @Override
  public @Nullable Words words(int @Nullable [] rows, int count) {
    if (value == null || !ValueType.of(value).isWord()) {
      return null;
    }
    ValueType type = ValueType.of(value);
    long[] words = new long[count];
    Arrays.fill(words, type.unbox(value));
    return new Words(type, words, null);
  }

  @Override
  public Values pick(int[] rows, int count) {
    return this;
  }

  @Override
  public boolean isShareable() {
    return true;
  }

  @Override
  public @Nullable Decimals decimals(int @Nullable [] rows, int count) {
    return value instanceof BigDecimal decimal ? Decimals.repeat(decimal, count) : null;
  }
}
