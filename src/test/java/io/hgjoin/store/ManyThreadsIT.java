package io.hgjoin.store;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.testing.DenseDag;
import io.hgjoin.testing.Twin;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Many threads on one saved graph, most of whose labels are approximate. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "looks for leaks in /proc")
@Timeout(300)
@Tag("slow")
class ManyThreadsIT {
  private static final int THREADS = 16;
  private static final int NODES = 600;

  /** Its last condition makes it list more rows than it ever can. */
  private static final String ENDLESS =
      "SELECT COUNT(*) FROM a u, a v, a w, a x, a y, a z"
          + " WHERE u.node REACHES v.node AND MOD(u.node + v.node + w.node + x.node + y.node + z.node, 7) = 1";

  private final Graph graph = DenseDag.of(new Random(1), NODES, 3);
  private final Twin twin = new Twin(graph);
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void save() {
    file = folder.resolve("shared.hgj");
    GraphIndex index = GraphIndex.of(graph, new LabelBudget(12_000));
    IndexFile.write(file, index, Provenance.NONE, List.of(), IndexFile.Progress.NONE);
  }

  @Test
  void mixedAndCancelledQueriesAreRightAndLeakNothing() throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    ExecutorService users = Executors.newFixedThreadPool(THREADS);
    ScheduledExecutorService canceller = Executors.newSingleThreadScheduledExecutor();
    List<Connection> connections = new ArrayList<>();
    List<Callable<Void>> work = new ArrayList<>();
    for (int user = 0; user < THREADS; user++) {
      Connection connection = DriverManager.getConnection("jdbc:hgjoin:" + file);
      Random random = new Random(user);
      connections.add(connection);
      work.add(() -> queryAndClose(connection, random, canceller));
    }
    assertThat(mappings()).as("one mapping for all connections").hasSize(1);
    for (Future<Void> done : users.invokeAll(work)) {
      done.get();
    }
    users.shutdown();
    canceller.shutdownNow();

    assertThat(descriptors()).isEmpty();
    awaitEmpty(this::mappings);
    awaitEmpty(
        () ->
            Thread.getAllStackTraces().keySet().stream().filter(t -> !before.contains(t)).toList());
    for (Connection connection : connections) {
      assertThat(connection.isClosed()).as("closed, yet still held").isTrue();
    }
  }

  @Test
  void closingUnderRunningReadersFailsThemAndCrashesNothing() throws Exception {
    ExecutorService users = Executors.newFixedThreadPool(THREADS);
    IndexFile saved = IndexFile.open(file, LabelBudget.DEFAULT);
    CountDownLatch started = new CountDownLatch(THREADS);
    List<Future<?>> readers = new ArrayList<>();
    for (int user = 0; user < THREADS; user++) {
      Random random = new Random(user);
      readers.add(users.submit(() -> readForEver(saved.index(), random, started)));
    }
    started.await();
    saved.close();
    awaitEmpty(this::mappings);
    for (Future<?> reader : readers) {
      assertThatThrownBy(reader::get).cause().isInstanceOf(HgJoinException.class);
    }
    users.shutdown();
  }

  private void readForEver(GraphIndex index, Random random, CountDownLatch started) {
    for (int test = 0; ; test++) {
      int a = random.nextInt(NODES);
      int b = random.nextInt(NODES);
      assertThat(index.reaches(a, b)).isEqualTo(twin.reaches(a, b));
      if (test == 1_000) {
        started.countDown();
      }
    }
  }

  private Void queryAndClose(Connection connection, Random random, ScheduledExecutorService timer)
      throws SQLException {
    try (connection) {
      for (int round = 0; round < 12; round++) {
        int node = random.nextInt(NODES);
        String pairs = "SELECT COUNT(*) FROM a x, a y WHERE x.node REACHES y.node AND ";
        switch (random.nextInt(5)) {
          case 0 -> check(connection, pairs + "x.node = " + node, pairs(node, node + 1, 0, NODES));
          case 1 -> check(connection, pairs + "y.node = " + node, pairs(0, NODES, node, node + 1));
          case 2 -> check(connection, pairs + "x.node < " + node, pairs(0, node, 0, NODES));
          case 3 ->
              check(
                  connection,
                  "SELECT COUNT(*) FROM a WHERE node NOT REACHES " + node,
                  NODES - pairs(0, NODES, node, node + 1));
          default -> cancel(connection, timer);
        }
      }
    }
    return null;
  }

  private static void check(Connection connection, String sql, long count) throws SQLException {
    assertThat(rows(connection, sql)).as(sql).containsExactly(String.valueOf(count));
  }

  private long pairs(int aFrom, int aTo, int bFrom, int bTo) {
    return IntStream.range(aFrom, aTo)
        .mapToLong(a -> IntStream.range(bFrom, bTo).filter(b -> twin.reaches(a, b)).count())
        .sum();
  }

  /** Cancels again and again, since a statement that has not started yet cannot be cancelled. */
  private static void cancel(Connection connection, ScheduledExecutorService timer)
      throws SQLException {
    try (Statement statement = connection.createStatement()) {
      Runnable cancel =
          () -> {
            try {
              statement.cancel();
            } catch (SQLException e) {
              throw new IllegalStateException(e);
            }
          };
      Future<?> cancelling = timer.scheduleWithFixedDelay(cancel, 200, 50, TimeUnit.MILLISECONDS);
      assertThatThrownBy(() -> rows(statement.executeQuery(ENDLESS)))
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("cancel");
      cancelling.cancel(false);
    }
  }

  private List<String> mappings() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/maps"))) {
      return lines.filter(line -> line.endsWith(file.toString())).toList();
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private List<String> descriptors() throws IOException {
    List<String> open = new ArrayList<>();
    for (File link : Path.of("/proc/self/fd").toFile().listFiles()) {
      open.add(link.getCanonicalPath());
    }
    return open.stream().filter(path -> path.startsWith(folder.toString())).toList();
  }

  /** Unmapping follows a collection, and an idle worker thread ends after a while. */
  private static void awaitEmpty(Supplier<List<?>> leftOver) throws InterruptedException {
    for (int attempt = 0; attempt < 150 && !leftOver.get().isEmpty(); attempt++) {
      System.gc();
      Thread.sleep(200);
    }
    assertThat(leftOver.get()).isEmpty();
  }
}
