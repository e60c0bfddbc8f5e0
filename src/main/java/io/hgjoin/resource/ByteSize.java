package io.hgjoin.resource;

import io.hgjoin.graph.HgJoinException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads sizes such as {@code 65536}, {@code 512m} and {@code 2GB}. */
public final class ByteSize {
  private static final Pattern SIZE = Pattern.compile("([0-9]{1,18}) *(?:([kmgt])i?)?b?");

  private ByteSize() {}

  /** The bytes that an option's value means, at least 1; k, m, g and t are powers of 1024. */
  public static long parse(String key, String value) {
    Matcher size = SIZE.matcher(value.strip().toLowerCase(Locale.ROOT));
    if (size.matches()) {
      long number = Long.parseLong(size.group(1));
      int shift = size.group(2) == null ? 0 : 10 * ("kmgt".indexOf(size.group(2)) + 1);
      if (number > 0 && shift < Long.numberOfLeadingZeros(number)) {
        return number << shift;
      }
    }
    throw new HgJoinException(
        key
            + "="
            + value
            + " is not a size. Write a number of bytes, or one like 64k, 512m or 2g.");
  }
}
