package io.hgjoin.bench.measure;

/**
 * How long something took.
 *
 * @param isTimeOut whether it did not finish, so that {@code seconds} is the time that it was given
 */
public record Time(double seconds, boolean isTimeOut) {

  public static Time of(double seconds) {
    return new Time(seconds, false);
  }

  /** How many times as long as the other this took. */
  public double over(Time other) {
    return seconds / other.seconds;
  }

  /** {@link #over} in words, marked as a bound where either did not finish. */
  public String ratio(Time other) {
    if (isTimeOut && other.isTimeOut) {
      return "unknown";
    }
    String bound = isTimeOut ? "> " : other.isTimeOut ? "< " : "";
    return bound + Units.number(over(other)) + "×";
  }

  @Override
  public String toString() {
    return (isTimeOut ? "> " : "") + Units.time(seconds);
  }
}
