package io.hgjoin.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.jdbc.HgJoinDriver;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Calendar;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;

/**
 * Plans a statement over a graph of one node on another thread, while the command line reads its
 * arguments and its source. Most of a first plan's time goes into setting up Calcite's classes, and
 * the user's statement then finds that done.
 */
final class Rehearsal {
  private static final String STATEMENT =
      "SELECT a.id FROM v a JOIN v b ON a.node REACHES b.node WHERE b.id = 'x' ORDER BY 1";

  private static final Thread THREAD = new Thread(Rehearsal::run, "hgjoin-rehearsal");

  private Rehearsal() {}

  /** Starts it, where there is a processor to spare. A process may do so once. */
  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      THREAD.setDaemon(true);
      // What stops it, such as a full heap, the command itself will meet and report.
      THREAD.setUncaughtExceptionHandler((thread, thrown) -> {});
      THREAD.start();
    }
  }

  /**
   * Waits for its end, if it was started. Call this before any SQL is read: some of Calcite's
   * classes set each other up, and two threads that came to them from different sides would hang.
   */
  static void await() {
    if (THREAD.isAlive()) {
      // Meanwhile, the locale data that the first result set asks for.
      Calendar.getInstance(TimeZone.getDefault(), Locale.ROOT).clear();
    }
    Uninterruptibles.joinUninterruptibly(THREAD);
  }

  private static void run() {
    GraphBuilder builder = new GraphBuilder();
    builder.setValue(builder.addNode("v"), "id", "x");
    try (Connection connection = HgJoinDriver.connect(GraphIndex.of(builder.build()), Map.of())) {
      connection.prepareStatement(STATEMENT).close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
