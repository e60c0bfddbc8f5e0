package io.hgjoin.batch.column;

/**
 * How a column's values are held: as a long each, which stands for one of Java's boxes, or as
 * objects.
 */
public enum ValueType {
  BOOLEAN,
  BYTE,
  SHORT,
  INT,
  LONG,
  /** Held as the bits of a double. */
  FLOAT,
  DOUBLE,
  OBJECT;

  public boolean isWord() {
    return this != OBJECT;
  }

  public boolean isFloating() {
    return this == FLOAT || this == DOUBLE;
  }

  /** The type whose box this value is. */
  public static ValueType of(Object value) {
    if (value instanceof Integer) {
      return INT;
    } else if (value instanceof Long) {
      return LONG;
    } else if (value instanceof Double) {
      return DOUBLE;
    } else if (value instanceof Boolean) {
      return BOOLEAN;
    } else if (value instanceof Float) {
      return FLOAT;
    } else if (value instanceof Short) {
      return SHORT;
    }
    return value instanceof Byte ? BYTE : OBJECT;
  }

  public Object box(long word) {
    return switch (this) {
      case BOOLEAN -> Boolean.valueOf(word != 0);
      case BYTE -> Byte.valueOf((byte) word);
      case SHORT -> Short.valueOf((short) word);
      case INT -> Integer.valueOf((int) word);
      case LONG -> Long.valueOf(word);
      case FLOAT -> Float.valueOf((float) Double.longBitsToDouble(word));
      case DOUBLE -> Double.valueOf(Double.longBitsToDouble(word));
      case OBJECT -> throw new IllegalStateException("objects have no words");
    };
  }

  public long unbox(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    Number number = (Number) value;
    return isFloating() ? Double.doubleToRawLongBits(number.doubleValue()) : number.longValue();
  }

  /** Whether an integer is in this type's range. */
  public boolean holds(long integer) {
    return switch (this) {
      case BYTE -> integer == (byte) integer;
      case SHORT -> integer == (short) integer;
      case INT -> integer == (int) integer;
      default -> true;
    };
  }

  /** Whether the first so many are. */
  public boolean holdsAll(long[] integers, int size) {
    if (this != BYTE && this != SHORT && this != INT) {
      return true;
    }
    long magnitudes = 0;
    for (int i = 0; i < size; i++) {
      magnitudes |= integers[i] ^ (integers[i] >> (Long.SIZE - 1));
    }
    return holds(magnitudes);
  }

  /**
   * A long that is equal and ordered as SQL has the word's value: -0 is 0, and NaN is above all.
   */
  public long ordered(long word) {
    if (!isFloating()) {
      return word;
    }
    long bits = Double.doubleToLongBits(Double.longBitsToDouble(word) + 0.0);
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }
}
