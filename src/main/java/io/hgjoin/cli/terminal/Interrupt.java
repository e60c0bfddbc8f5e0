package io.hgjoin.cli.terminal;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Makes Ctrl-C cancel a statement, and gives that a moment to remove its temporary files. */
public final class Interrupt implements AutoCloseable {
  /** What shells report for a process that Ctrl-C ended. */
  public static final int EXIT_STATUS = 130;

  private static final long GRACE_MILLIS = 700;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook;
  private volatile boolean happened;

  public Interrupt(Statement statement) {
    hook = new Thread(() -> cancel(statement), "hgjoin-interrupt");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean happened() {
    return happened;
  }

  private void cancel(Statement statement) {
    happened = true;
    try {
      statement.cancel();
      closed.await(GRACE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (SQLException | InterruptedException e) {
      // The statement has closed, or the JVM will not wait.
      closed.countDown();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      happened = true;
    }
  }
}
