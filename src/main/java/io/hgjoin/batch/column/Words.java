package io.hgjoin.batch.column;

import org.jspecify.annotations.Nullable;

/**
 * A column of numbers, truth values or times, unboxed. Nobody writes to its arrays once it is
 * handed on.
 */
public final class Words implements Values {
  private final ValueType type;
  private final long[] words;
  private final boolean @Nullable [] nulls;
  private volatile int @Nullable [] ints;

  /**
   * Wraps arrays, which may be longer than the batch.
   *
   * @param words 0 where the row is NULL
   * @param nulls null where no row is
   */
  public Words(ValueType type, long[] words, boolean @Nullable [] nulls) {
    this.type = type;
    this.words = words;
    this.nulls = nulls;
  }

  /** The first rows of any column of this type, unboxed if they are not yet. */
  public static Words of(Values values, int size, ValueType type) {
    Words known = values.words(null, size);
    if (known != null && known.type.isFloating() == type.isFloating()) {
      return known.type == type ? known : new Words(type, known.words, known.nulls);
    }
    long[] words = new long[size];
    boolean[] nulls = null;
    for (int row = 0; row < size; row++) {
      Object value = values.get(row);
      if (value != null) {
        words[row] = type.unbox(value);
      } else {
        nulls = nulls == null ? new boolean[size] : nulls;
        nulls[row] = true;
      }
    }
    return new Words(type, words, nulls);
  }

  /** Chosen rows of an array of ints; with null, its first rows. */
  static Words ofInts(int[] ints, int @Nullable [] rows, int count) {
    long[] words = new long[count];
    for (int i = 0; i < count; i++) {
      words[i] = ints[rows == null ? i : rows[i]];
    }
    return new Words(ValueType.INT, words, null);
  }

  /** The rows in which either mask is set; null for none. */
  public static boolean @Nullable [] either(
      boolean @Nullable [] a, boolean @Nullable [] b, int size) {
    if (a == null || b == null) {
      return a == null ? b : a;
    }
    boolean[] both = new boolean[size];
    for (int row = 0; row < size; row++) {
      both[row] = a[row] || b[row];
    }
    return both;
  }

  public ValueType type() {
    return type;
  }

  public long[] array() {
    return words;
  }

  public boolean @Nullable [] nulls() {
    return nulls;
  }

  public boolean isNull(int row) {
    return nulls != null && nulls[row];
  }

  public double getDouble(int row) {
    return type.isFloating() ? Double.longBitsToDouble(words[row]) : (double) words[row];
  }

  /** Of truth values, the rows among the first that are TRUE. */
  public int[] trueRows(int size) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      count += (int) words[row];
    }
    int[] rows = new int[count];
    for (int row = 0, next = 0; next < count; row++) {
      rows[next] = row;
      next += (int) words[row];
    }
    return rows;
  }

  @Override
  public @Nullable Object get(int row) {
    return isNull(row) ? null : type.box(words[row]);
  }

  @Override
  public int @Nullable [] ints() {
    if (ints == null && type == ValueType.INT && nulls == null) {
      int[] narrow = new int[words.length];
      for (int row = 0; row < narrow.length; row++) {
        narrow[row] = (int) words[row];
      }
      ints = narrow;
    }
    return ints;
  }

  @Override
  public Words words(int @Nullable [] rows, int count) {
    if (rows == null) {
      return this;
    }
    long[] picked = new long[count];
    for (int i = 0; i < count; i++) {
      picked[i] = words[rows[i]];
    }
    boolean[] pickedNulls = null;
    if (nulls != null) {
      pickedNulls = new boolean[count];
      for (int i = 0; i < count; i++) {
        pickedNulls[i] = nulls[rows[i]];
      }
    }
    return new Words(type, picked, pickedNulls);
  }

  @Override
  public boolean isShareable() {
    return true;
  }

  /** Which of the first rows of any column are NULL; null if none is. */
  public static boolean @Nullable [] nullsOf(Values values, int size) {
    Values computed = values.computed();
    Values source = PickedValues.sourceOf(computed);
    if (source instanceof NodeValues || source instanceof IntValues) {
      return null;
    } else if (source instanceof StoredValues stored) {
      if (stored.isFull()) {
        return null;
      }
      boolean[] nulls = new boolean[size];
      for (int row = 0; row < size; row++) {
        nulls[row] =
            stored
                .column()
                .isNull(computed instanceof PickedValues picked ? picked.rows()[row] : row);
      }
      return nulls;
    }
    Decimals decimals = computed.decimals(null, size);
    Words words = decimals != null ? decimals.unscaled() : computed.words(null, size);
    if (words != null) {
      return words.nulls;
    }
    boolean[] nulls = new boolean[size];
    for (int row = 0; row < size; row++) {
      nulls[row] = computed.get(row) == null;
    }
    return nulls;
  }
}
