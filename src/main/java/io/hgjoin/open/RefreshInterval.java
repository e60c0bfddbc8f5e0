package io.hgjoin.open;

import io.hgjoin.graph.HgJoinException;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the key {@code refresh}, such as {@code 30s}. */
public final class RefreshInterval {
  public static final String KEY = "refresh";

  private static final Pattern INTERVAL = Pattern.compile("([0-9]{1,18}) *([a-z]+)");
  private static final Map<String, TimeUnit> UNITS =
      Map.of(
          "ms", TimeUnit.MILLISECONDS,
          "s", TimeUnit.SECONDS,
          "m", TimeUnit.MINUTES,
          "min", TimeUnit.MINUTES,
          "h", TimeUnit.HOURS,
          "d", TimeUnit.DAYS);

  private RefreshInterval() {}

  /** The interval that the options ask for, if any. */
  public static @Nullable Duration parse(Map<String, String> options) {
    String value = options.get(KEY);
    if (value == null) {
      return null;
    }
    Matcher parts = INTERVAL.matcher(value.strip().toLowerCase(Locale.ROOT));
    TimeUnit unit = parts.matches() ? UNITS.get(parts.group(2)) : null;
    long nanos = unit == null ? 0 : unit.toNanos(Long.parseLong(parts.group(1)));
    if (nanos == 0) {
      throw new HgJoinException(
          "%s=%s is not an interval. Write one like 500ms, 30s, 5m, 1h or 1d, or leave the key out."
              .formatted(KEY, value));
    }
    return Duration.ofNanos(nanos);
  }
}
