package io.hgjoin.bench.measure;

import java.util.concurrent.TimeoutException;

/** The moment at which a run has to give up. */
public final class Deadline {
  private final long nanos;

  private Deadline(long nanos) {
    this.nanos = nanos;
  }

  public static Deadline in(double seconds) {
    return new Deadline(System.nanoTime() + (long) (seconds * 1e9));
  }

  public boolean hasPassed() {
    return System.nanoTime() - nanos >= 0;
  }

  /** Throws once the moment has passed. */
  public void check() throws TimeoutException {
    if (hasPassed()) {
      throw new TimeoutException();
    }
  }

  /** The time left, rounded up to what JDBC takes. */
  public int secondsLeft() {
    return (int) Math.max(1, Math.ceil((nanos - System.nanoTime()) / 1e9));
  }
}
