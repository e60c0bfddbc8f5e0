package io.hgjoin.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.testing.DenseDag;
import io.hgjoin.testing.Jvm;
import io.hgjoin.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens where the heap is smaller than the graph. Each case has a JVM of its own. */
@Tag("slow")
class SmallHeapIT {
  @TempDir Path folder;

  /** Takes a source and queries. Prints each one's number of rows and sum of cells, or an error. */
  static final class Client {
    public static void main(String[] args) {
      try (Connection connection = DriverManager.getConnection("jdbc:hgjoin:" + args[0]);
          Statement statement = connection.createStatement()) {
        statement.setQueryTimeout(120);
        for (String sql : Arrays.copyOfRange(args, 1, args.length)) {
          print(statement.executeQuery(sql));
        }
      } catch (SQLException e) {
        System.out.println(e.getMessage());
      }
    }

    private static void print(ResultSet result) throws SQLException {
      int columns = result.getMetaData().getColumnCount();
      long rows = 0;
      long sum = 0;
      for (; result.next(); rows++) {
        for (int column = 1; column <= columns; column++) {
          sum += result.getLong(column);
        }
      }
      System.out.println(rows + " " + sum);
    }
  }

  @Test
  void xmarkWorkloadRunsFromASavedIndexIn256Megabytes() throws Exception {
    List<String[]> workload =
        Files.readAllLines(Shared.path("xmark/workload-1.0.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t"))
            .toList();
    Path saved = save(Shared.path("xmark/auction-1.0.xml.gz"));
    assertThat(run("256m", saved.toString(), workload.stream().map(query -> query[4])))
        .isEqualTo(workload.stream().map(query -> query[2] + " " + query[3]).toList());
  }

  @Test
  void graphTooLargeToLoadSaysHowToGoOnAndOpensOnceSaved() throws Exception {
    Path source = edgeList(IntStream.range(0, 1_500_000).mapToObj(i -> i + " " + (i + 1)));
    String sql = "VALUES CASE WHEN NODE_OF(7) REACHES NODE_OF(1499999) THEN 1 ELSE 0 END";
    assertThat(run("64m", source.toString(), Stream.of(sql)))
        .singleElement()
        .asString()
        .contains("does not fit in a heap of", "-Xmx", "hgjoin index");
    assertThat(run("64m", save(source).toString(), Stream.of(sql))).containsExactly("1 1");
  }

  @Test
  void budgetTooLargeForTheHeapSaysHowToGoOnWhereTheDefaultFits() throws Exception {
    Random random = new Random(1);
    Path source =
        edgeList(IntStream.range(5, 250_000).mapToObj(i -> i / 5 + " " + random.nextInt(i / 5)));
    String sql = "SELECT nodes FROM hgjoin.summary";
    assertThat(run("96m", source + ";labelBudget=1g", Stream.of(sql)))
        .singleElement()
        .asString()
        .contains("index does not fit in a heap of", "smaller labelBudget");
    assertThat(run("96m", source.toString(), Stream.of(sql))).containsExactly("1 50000");
  }

  @Test
  void alistTableMayHaveMoreIntervalsThanTheHeapHolds() throws Exception {
    GraphIndex index = GraphIndex.of(DenseDag.of(new Random(1), 40_000, 5));
    long intervals = GraphIndex.of(index.graph(), new LabelBudget(1L << 30)).intervalCount();
    assertThat(8 * intervals).isGreaterThan(80 << 20);
    Path saved = folder.resolve("dense.hgj");
    IndexFile.write(saved, index, Provenance.NONE, List.of(), IndexFile.Progress.NONE);
    assertThat(run("80m", saved.toString(), Stream.of("SELECT COUNT(*) FROM hgjoin.a_alist")))
        .containsExactly("1 " + intervals);
  }

  @Test
  void joinReadsLabelsThatAreLargerThanTheHeap() throws Exception {
    GraphIndex index =
        GraphIndex.of(DenseDag.of(new Random(1), 40_000, 5), new LabelBudget(1L << 30));
    assertThat(index.indexBytes()).isGreaterThan(80 << 20);
    Path saved = folder.resolve("exact.hgj");
    IndexFile.write(saved, index, Provenance.NONE, List.of(), IndexFile.Progress.NONE);
    long pairs =
        IntStream.range(0, 40_000)
            .mapToLong(a -> IntStream.range(9_000, 9_100).filter(b -> index.reaches(a, b)).count())
            .sum();
    String sql =
        "SELECT COUNT(*) FROM a x, a y WHERE x.node REACHES y.node AND y.node BETWEEN 9000 AND 9099";
    assertThat(run("80m", saved.toString(), Stream.of(sql))).containsExactly("1 " + pairs);
  }

  private Path edgeList(Stream<String> lines) throws IOException {
    return Files.write(folder.resolve("edges.txt"), (Iterable<String>) lines::iterator);
  }

  private Path save(Path source) {
    Path saved = folder.resolve("graph.hgj");
    try (OpenGraph graph = OpenGraph.open(source, Map.of(), 2, LoadProgress.NONE)) {
      graph.save(saved, List.of(), IndexFile.Progress.NONE);
    }
    return saved;
  }

  private static List<String> run(String heap, String source, Stream<String> queries)
      throws IOException, InterruptedException {
    String[] arguments = Stream.concat(Stream.of(source), queries).toArray(String[]::new);
    Process client =
        new ProcessBuilder(Jvm.command(heap, Client.class, arguments))
            .redirectErrorStream(true)
            .start();
    List<String> lines = client.inputReader().lines().toList();
    assertThat(client.waitFor()).as(String.join("\n", lines)).isZero();
    return lines;
  }
}
