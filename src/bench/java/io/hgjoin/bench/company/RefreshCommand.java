package io.hgjoin.bench.company;

import io.hgjoin.bench.measure.Units;
import io.hgjoin.bench.report.Machine;
import io.hgjoin.bench.report.MarkdownTable;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What following a source costs: a refresh, a check, and the queries that run meanwhile. */
@Command(
    name = "refresh",
    showDefaultValues = true,
    description = "Times a refresh against a load, and point queries while it runs.")
public final class RefreshCommand implements Callable<Integer> {
  private static final double MOST_OVER_LOAD = 1.2;
  private static final double MOST_OVER_QUIET = 3;
  private static final int WARM_UP_LOADS = 2;
  private static final int CHECKS = 10;
  private static final int QUESTIONS = 1000;

  @Option(names = "--scale", description = "1 is 500,000 employees and 200,000 packages.")
  double scale = 1;

  @Option(names = "--seed", description = "Seeds the company and the questions.")
  long seed = 1;

  @Option(names = "--folder", description = "Keeps the generated files.")
  Path folder = Path.of(System.getProperty("hgjoin.root", ""), "target/bench/company");

  @Option(names = "--rounds", description = "How many loads and refreshes each median is of.")
  int rounds = 7;

  @Option(names = "--quiet", description = "The seconds of point queries with no refresh.")
  double quietSeconds = 1;

  private final MarkdownTable loads =
      new MarkdownTable("Graph", "Warm load:", "Refresh:", "Ratio:", "Target:", "Holds");
  private final MarkdownTable checks =
      new MarkdownTable("Graph", "Read by a refresh:", "Read by " + CHECKS + " checks:", "Holds");
  private final MarkdownTable points =
      new MarkdownTable(
          "Graph", "Quiet:", "During refreshes:", "Ratio:", "Target:", "Holds", "Slowest:");

  private interface Work {
    void run() throws SQLException, InterruptedException;
  }

  @Override
  public Integer call() throws Exception {
    Company company = Company.under(folder, scale, seed);
    System.out.println(Machine.describe() + "\n");
    for (String graph : Company.GRAPHS) {
      String url = "jdbc:hgjoin:" + company.definition(graph);
      timeLoads(graph, url);
      countReads(graph, url, company.folder());
      timePoints(graph, url);
    }
    loads.print();
    checks.print();
    points.print();
    return 0;
  }

  /** In turns, so that neither gains from a warmer JVM. */
  private void timeLoads(String graph, String url) throws SQLException {
    DoubleArrayList loading = new DoubleArrayList();
    DoubleArrayList refreshing = new DoubleArrayList();
    for (int round = -WARM_UP_LOADS; round < rounds; round++) {
      System.gc();
      long start = System.nanoTime();
      try (Connection connection = DriverManager.getConnection(url)) {
        double load = since(start);
        System.gc();
        start = System.nanoTime();
        refresh(connection);
        if (round >= 0) {
          refreshing.add(since(start));
          loading.add(load);
        }
      }
    }
    compare(loads, graph, median(loading), median(refreshing), MOST_OVER_LOAD);
  }

  /** The refresh shows that the recorder would see a read. */
  private void countReads(String graph, String url, Path files) throws Exception {
    try (Connection connection = DriverManager.getConnection(url + ";refresh=10ms")) {
      long byRefresh = bytesRead(files, () -> refresh(connection));
      long byChecks = bytesRead(files, () -> awaitChecks(connection));
      checks.add(
          graph,
          Units.count(byRefresh) + " bytes",
          Units.count(byChecks) + " bytes",
          verdict(byRefresh > 0 && byChecks == 0));
    }
  }

  private static void awaitChecks(Connection connection) throws SQLException, InterruptedException {
    String last = "";
    for (int seen = 0; seen <= CHECKS; Thread.sleep(1)) {
      try (Statement statement = connection.createStatement();
          ResultSet status = statement.executeQuery("SELECT checked_at FROM hgjoin.status")) {
        status.next();
        seen += last.equals(status.getString(1)) ? 0 : 1;
        last = status.getString(1);
      }
    }
  }

  /** What any thread read of a folder's files during some work, by the JVM's flight recorder. */
  private static long bytesRead(Path files, Work work)
      throws IOException, SQLException, InterruptedException {
    Path events = Files.createTempFile("hgjoin-reads", ".jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.FileRead").withThreshold(Duration.ZERO).withoutStackTrace();
      recording.start();
      work.run();
      recording.stop();
      recording.dump(events);
      return RecordingFile.readAllEvents(events).stream()
          .filter(read -> String.valueOf(read.getString("path")).startsWith(files.toString()))
          .mapToLong(read -> read.getLong("bytesRead"))
          .sum();
    } finally {
      Files.delete(events);
    }
  }

  private void timePoints(String graph, String url) throws Exception {
    try (Connection reader = DriverManager.getConnection(url);
        Connection admin = DriverManager.getConnection(url);
        PreparedStatement query = reader.prepareStatement(pointQuery(graph))) {
      Points asked = new Points(query, (int) (200_000 * scale), new Random(seed));
      asked.timeUntil(after(quietSeconds));
      DoubleArrayList quiet = asked.timeUntil(after(quietSeconds));
      FutureTask<Boolean> refreshes =
          new FutureTask<>(
              () -> {
                for (int round = 0; round < rounds; round++) {
                  refresh(admin);
                }
                return true;
              });
      new Thread(refreshes, "refreshes").start();
      DoubleArrayList busy = asked.timeUntil(refreshes::isDone);
      refreshes.get();
      String slowest = Units.time(busy.doubleStream().max().orElseThrow());
      compare(points, graph, median(quiet), median(busy), MOST_OVER_QUIET, slowest);
    }
  }

  /** Whether one row reaches another, each found by its key. */
  private static String pointQuery(String graph) {
    return "SELECT COUNT(*) FROM %1$s a JOIN %1$s b ON a.node REACHES b.node WHERE a.id = ? AND b.id = ?"
        .formatted(graph.equals("staff") ? "employee" : "package");
  }

  /** Some pairs of keys. The files stay the same, so each version must answer as the first did. */
  private static final class Points {
    private final PreparedStatement query;
    private final int[] keys;
    private final long[] answers = new long[QUESTIONS];

    Points(PreparedStatement query, int rows, Random random) throws SQLException {
      this.query = query;
      keys = random.ints(2 * QUESTIONS, 1, rows + 1).toArray();
      for (int i = 0; i < QUESTIONS; i++) {
        answers[i] = ask(i);
      }
    }

    DoubleArrayList timeUntil(BooleanSupplier isOver) throws SQLException {
      DoubleArrayList times = new DoubleArrayList();
      do {
        int question = times.size() % QUESTIONS;
        long start = System.nanoTime();
        long answer = ask(question);
        times.add(since(start));
        if (answer != answers[question]) {
          throw new IllegalStateException("a refresh changed the answer to question " + question);
        }
      } while (!isOver.getAsBoolean());
      return times;
    }

    private long ask(int question) throws SQLException {
      query.setInt(1, keys[2 * question]);
      query.setInt(2, keys[2 * question + 1]);
      try (ResultSet result = query.executeQuery()) {
        result.next();
        return result.getLong(1);
      }
    }
  }

  private static void refresh(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("REFRESH GRAPH");
    }
  }

  private static void compare(
      MarkdownTable table, String graph, double base, double time, double most, String... more) {
    List<String> cells = new ArrayList<>(List.of(graph, Units.time(base), Units.time(time)));
    cells.add(Units.number(time / base) + "×");
    cells.add("≤ " + Units.number(most) + "×");
    cells.add(verdict(time / base <= most));
    cells.addAll(List.of(more));
    table.add(cells);
  }

  private static BooleanSupplier after(double seconds) {
    long start = System.nanoTime();
    return () -> since(start) > seconds;
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static double median(DoubleArrayList times) {
    return times.doubleStream().sorted().skip(times.size() / 2).findFirst().orElseThrow();
  }

  private static String verdict(boolean holds) {
    return holds ? "yes" : "**no**";
  }
}
