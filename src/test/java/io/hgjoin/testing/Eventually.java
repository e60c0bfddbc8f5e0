package io.hgjoin.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.Callable;

/** Waits for what the collector and other threads do in their own time. */
public final class Eventually {
  private static final long PATIENCE_MILLIS = 30_000;

  private Eventually() {}

  public static void holds(String what, Callable<Boolean> condition) throws Exception {
    long end = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (!condition.call()) {
      assertThat(System.currentTimeMillis()).as("the wait until " + what).isLessThan(end);
      Thread.sleep(5);
    }
  }

  public static void isCollected(Reference<?> reference) throws Exception {
    holds(
        "it is collected",
        () -> {
          System.gc();
          return reference.refersTo(null);
        });
  }

  /** The threads that refresh graphs now. */
  public static List<Thread> refreshers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("hgjoin-refresh"))
        .toList();
  }
}
