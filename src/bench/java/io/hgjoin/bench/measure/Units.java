package io.hgjoin.bench.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** Writes figures the same way in every table and chart. */
public final class Units {
  private Units() {}

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** At most three significant digits. */
  public static String number(double value) {
    return new DecimalFormat("#,##0.######", DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(BigDecimal.valueOf(value).round(new MathContext(3)));
  }

  /** In seconds from one second up, and else in milliseconds. */
  public static String time(double seconds) {
    return seconds >= 0.9995 ? number(seconds) + " s" : number(seconds * 1e3) + " ms";
  }
}
