package io.hgjoin.bench;

import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.ExplorerPage;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.query.Walks;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.explorer.Explorer;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.jdbc.HgJoinDriver;
import io.hgjoin.open.OpenGraph;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * What the explorer adds to its SQL. A visit types a node's id, with a search for each key, and
 * opens the node's view. It does so twice, since only the first time has to plan its statements.
 */
@Command(name = "explorer", description = "Times the explorer's search and view against their SQL.")
final class ExplorerCommand implements Callable<Integer> {
  private record Node(int number, String tag, String id) {}

  /** The nanoseconds of so many actions of one kind, and of their yardsticks. */
  private static final class Sums {
    int actions;
    long explorer;
    long sql;
    long empty;

    Time mean(long nanos) {
      return Time.of(nanos / 1e9 / actions);
    }
  }

  @Option(names = "--factor", description = "The document's size.")
  double factor = 1;

  @Option(names = "--visits", description = "Nodes to time, after as many others as a warm-up.")
  int visits = 40;

  @Mixin Documents documents = new Documents();

  private final Map<String, Sums> sums = new LinkedHashMap<>();

  @Override
  public Integer call() throws Exception {
    Document document = documents.get(factor);
    Graph graph = document.load();
    Walks walks = Walks.of(graph);
    // Plans are kept with an index, so each side has its own.
    try (Explorer explorer = Explorer.start(document.toString(), 0, ExplorerCommand::warn);
        Connection direct = HgJoinDriver.connect(GraphIndex.of(graph), Map.of())) {
      explorer.show(OpenGraph.of(GraphIndex.of(graph)), Map.of());
      ExplorerPage page = new ExplorerPage(explorer.url());
      List<Node> nodes = nodesWithIds(direct);
      for (int visit = 0; visit < 2 * visits; visit++) {
        if (visit == visits) {
          sums.clear();
        }
        visit(nodes.get(visit % nodes.size()), page, direct, walks);
      }
    }
    System.out.printf("On %s; the means of %s visits.%n%n", document, visits);
    report();
    return 0;
  }

  private static void warn(String warning) {
    System.err.println(warning);
  }

  private List<Node> nodesWithIds(Connection direct) throws SQLException {
    List<Node> nodes = new ArrayList<>();
    try (Statement statement = direct.createStatement();
        ResultSet rows =
            statement.executeQuery(
                "SELECT node, tag, id FROM hgjoin.nodes WHERE id IS NOT NULL ORDER BY node")) {
      while (rows.next()) {
        nodes.add(new Node(rows.getInt(1), rows.getString(2), rows.getString(3)));
      }
    }
    Collections.shuffle(nodes, new Random(documents.seed()));
    return nodes;
  }

  private void visit(Node node, ExplorerPage page, Connection direct, Walks walks)
      throws Exception {
    List<Integer> counts =
        List.of(
            walks.backward().from(node.number, false).length,
            walks.forward().from(node.number, false).length);
    for (String turn : List.of("", ", again")) {
      List<String> offered = List.of();
      for (int keys = 1; keys <= node.id.length(); keys++) {
        String typed = node.id.substring(0, keys);
        offered = time("A search, for each key" + turn, () -> page.search(typed), page, direct);
      }
      List<Integer> shown =
          time("A node's view" + turn, () -> page.view(node.tag, node.id), page, direct);
      if (offered.indexOf(node.id) != 0 || !shown.equals(counts)) {
        throw new IllegalStateException(
            "%s gave %s and %s, not %s".formatted(node, offered, shown, counts));
      }
    }
  }

  private <T> T time(String kind, Callable<T> action, ExplorerPage page, Connection direct)
      throws Exception {
    Sums sum = sums.computeIfAbsent(kind, unused -> new Sums());
    long start = System.nanoTime();
    T result = action.call();
    long answered = System.nanoTime();
    page.askNothing();
    long asked = System.nanoTime();
    for (String sql : page.takeStatements()) {
      read(direct, sql);
    }
    sum.sql += System.nanoTime() - asked;
    sum.empty += asked - answered;
    sum.explorer += answered - start;
    sum.actions++;
    return result;
  }

  private static void read(Connection direct, String sql) throws SQLException {
    try (Statement statement = direct.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      int width = rows.getMetaData().getColumnCount();
      while (rows.next()) {
        for (int column = 1; column <= width; column++) {
          rows.getObject(column);
        }
      }
    }
  }

  /** The ratio is that of the explorer's time, less one empty request, to the SQL's. */
  private void report() {
    Targets targets = new Targets();
    MarkdownTable table = Targets.table("Action", "Explorer:", "Its SQL:", "An empty request:");
    sums.forEach(
        (kind, sum) -> {
          Object[] cells = {kind, sum.mean(sum.explorer), sum.mean(sum.sql), sum.mean(sum.empty)};
          Time beyond = sum.mean(sum.explorer - sum.empty);
          table.add(targets.atMost(kind, Targets.OVER_OWN_SQL, beyond, sum.mean(sum.sql), cells));
        });
    table.print();
    System.out.println(targets);
  }
}
