package io.hgjoin.builder;

import io.hgjoin.array.Bytes;
import io.hgjoin.graph.ColumnType;
import java.math.BigInteger;

/** Works out the narrowest type that holds all of a column's values without changing any. */
final class NumberShape {
  /** A decimal of this many digits always fits a long. */
  static final int LONG_DIGITS = 18;

  /** No plain number is longer; it also keeps a long text from being scanned. */
  private static final int LONGEST = 64;

  private int wholeDigits;
  private int scale;
  private boolean any;
  private boolean exponent;
  private boolean text;

  /** Takes a value into account, and returns whether the column can still be numeric. */
  boolean add(Bytes bytes, long start, int length) {
    if (length > 0) {
      any = true;
      text |= length > LONGEST || !scan(bytes, start, start + length);
    }
    return !text;
  }

  boolean isNumeric() {
    return !text;
  }

  ColumnType type() {
    if (text || !any) {
      return ColumnType.VARCHAR;
    }
    if (exponent || (scale > 0 && precision() > LONG_DIGITS)) {
      return ColumnType.DOUBLE;
    }
    return scale > 0 ? ColumnType.DECIMAL : ColumnType.BIGINT;
  }

  int precision() {
    return Math.max(1, wholeDigits) + scale;
  }

  int scale() {
    return scale;
  }

  private boolean scan(Bytes bytes, long start, long end) {
    long first = bytes.get(start) == '-' ? start + 1 : start;
    long at = skipDigits(bytes, first, end);
    int whole = (int) (at - first);
    if (whole > 1 && bytes.get(first) == '0') {
      return false;
    }
    wholeDigits = Math.max(wholeDigits, whole);
    if (at == end) {
      // A longer integer is a code, whose last digits a DOUBLE would lose.
      return whole > 0 && (whole <= LONG_DIGITS || fitsLong(bytes, start, end));
    }
    if (bytes.get(at) == '.') {
      long fraction = at + 1;
      at = skipDigits(bytes, fraction, end);
      if (at == fraction) {
        return false;
      }
      scale = Math.max(scale, (int) (at - fraction));
    } else if (whole == 0) {
      return false;
    }
    return at == end || scanExponent(bytes, start, at, end);
  }

  private boolean scanExponent(Bytes bytes, long start, long mark, long end) {
    if ((bytes.get(mark) | 0x20) != 'e' || mark + 1 == end) {
      return false;
    }
    byte sign = bytes.get(mark + 1);
    long digits = sign == '-' || sign == '+' ? mark + 2 : mark + 1;
    exponent = true;
    return digits < end
        && end - digits <= 3
        && skipDigits(bytes, digits, end) == end
        && Double.isFinite(Double.parseDouble(bytes.string(start, (int) (end - start))));
  }

  private static boolean fitsLong(Bytes bytes, long start, long end) {
    return new BigInteger(bytes.string(start, (int) (end - start))).bitLength() < 64;
  }

  private static long skipDigits(Bytes bytes, long from, long end) {
    long at = from;
    while (at < end && bytes.get(at) >= '0' && bytes.get(at) <= '9') {
      at++;
    }
    return at;
  }
}
