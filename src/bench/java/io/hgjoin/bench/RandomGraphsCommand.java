package io.hgjoin.bench;

import static java.util.stream.Collectors.joining;

import io.hgjoin.bench.data.LayeredGraph;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Connector;
import io.hgjoin.bench.measure.HgJoinEngine;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.measure.Units;
import io.hgjoin.bench.query.Closure;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.report.Figure;
import io.hgjoin.bench.report.LineChart;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Sections 7.4.1 and 7.4.2 of the HGJoin paper: IT and T patterns on its random graphs, as edges
 * and branches are added. They have up to 2^72 matches, so each is timed as a count, where that
 * fits BIGINT, and for its first rows.
 */
@Command(name = "random-graphs", description = "Times IT and T patterns on random graphs.")
final class RandomGraphsCommand implements Callable<Integer> {
  private static final List<String> TAGS = LayeredGraph.TAGS;
  private static final List<String> SERIES = List.of("IT count", "T count", "IT rows", "T rows");

  @Option(names = "--nodes-per-tag", description = "There are eight tags.")
  int nodesPerTag = 512;

  @Option(
      names = "--probabilities",
      split = ",",
      description = "The chances of an edge. Branches are added at the first.")
  double[] probabilities = {0.1, 0.2, 0.4, 0.6, 0.8, 1};

  @Option(names = "--branches", description = "The patterns' branches while edges are added.")
  int branches = 3;

  @Option(names = "--limit", description = "How many rows are read.")
  int limit = 100_000;

  @Option(names = "--seed", description = "Seeds the graphs.")
  long seed = 1;

  @Mixin Connector connector = new Connector();
  @Mixin Stopwatch stopwatch = new Stopwatch(0.1, 30);
  @Mixin Figure figure = new Figure();

  private final MarkdownTable byEdges = table("Probability:", "Edges:", "Intervals:", "Labelling:");
  private final MarkdownTable byBranches = table("Branches:");

  @Override
  public Integer call() throws Exception {
    List<LineChart> charts = new ArrayList<>(measure("DAG", true));
    charts.addAll(measure("General", false));
    System.out.printf("Rows are the first %s.%n%n", Units.count(limit));
    byEdges.print();
    byBranches.print();
    figure.write(charts);
    return 0;
  }

  private List<LineChart> measure(String shape, boolean isAcyclic) throws Exception {
    LineChart edgeChart = new LineChart(shape + ", " + branches + " branches", "edge probability");
    LineChart branchChart = new LineChart(shape + ", probability " + probabilities[0], "branches");
    for (int i = 0; i < probabilities.length; i++) {
      double probability = probabilities[i];
      Graph graph = new LayeredGraph(nodesPerTag, probability, isAcyclic).build(seed);
      Closure closure = new Closure(graph);
      Time labelling = stopwatch.time(unused -> GraphIndex.of(graph).intervalCount()).time();
      GraphIndex index = GraphIndex.of(graph);
      try (HgJoinEngine engine = connector.open(index)) {
        Stars stars = new Stars(engine, closure);
        if (i == 0) {
          stars.time(branches, new LineChart("warming up", ""), 0);
          for (int count = 1; count < TAGS.size(); count++) {
            byBranches.add(stars.time(count, branchChart, count, shape, count));
          }
        }
        Object[] cells = {shape, probability, graph.edgeCount(), index.intervalCount(), labelling};
        byEdges.add(stars.time(branches, edgeChart, probability, cells));
      }
    }
    return List.of(edgeChart, branchChart);
  }

  private static MarkdownTable table(String... headings) {
    List<String> all = new ArrayList<>(List.of("Graph"));
    all.addAll(List.of(headings));
    SERIES.forEach(series -> all.add(series + ":"));
    return new MarkdownTable(all);
  }

  /** The paper's patterns: the first tags reach the last, or the first tag reaches the next. */
  private static Query star(Query.Kind kind, boolean isInverted, int count) {
    String centre = TAGS.get(isInverted ? TAGS.size() - 1 : 0);
    List<String> ends = isInverted ? TAGS.subList(0, count) : TAGS.subList(1, count + 1);
    return Query.of(
        (isInverted ? "IT" : "T") + (kind == Query.Kind.COUNT ? " count" : " rows"),
        kind,
        centre + ":" + centre + ends.stream().map(end -> " " + end + ":" + end).collect(joining()),
        ends.stream()
            .map(end -> isInverted ? end + ">" + centre : centre + ">" + end)
            .collect(joining(" ")));
  }

  /** The patterns on one graph. */
  private final class Stars {
    private final HgJoinEngine engine;
    private final Closure closure;

    Stars(HgJoinEngine engine, Closure closure) {
      this.engine = engine;
      this.closure = closure;
    }

    /** Plots each series at x, and returns the cells with the times after them. */
    List<Object> time(int count, LineChart chart, double x, Object... cells) throws Exception {
      List<Object> row = new ArrayList<>(List.of(cells));
      for (Query.Kind kind : List.of(Query.Kind.COUNT, Query.Kind.ROWS)) {
        for (Query query : List.of(star(kind, true, count), star(kind, false, count))) {
          BigInteger matches = closure.count(query.pattern());
          boolean isCount = kind == Query.Kind.COUNT;
          if (isCount && matches.bitLength() >= Long.SIZE) {
            row.add("past BIGINT");
            continue;
          }
          String sql = isCount ? query.sql() : query.sql() + " LIMIT " + limit;
          Answer answer =
              isCount
                  ? new Answer(1, matches.longValue())
                  : new Answer(
                      matches.min(BigInteger.valueOf(limit)).intValue(), check(query, sql));
          Time time = stopwatch.check(query.name() + ", " + count, answer, engine.task(sql));
          chart.add(query.name(), x, time);
          row.add(time);
        }
      }
      return row;
    }

    /** Checks that the rows are matches and all differ, and returns the sum of their cells. */
    private long check(Query query, String sql) throws SQLException {
      Set<IntArrayList> seen = new HashSet<>();
      long sum = 0;
      try (Statement statement = engine.connection().createStatement()) {
        statement.setQueryTimeout(stopwatch.deadline().secondsLeft());
        ResultSet result = statement.executeQuery(sql);
        while (result.next()) {
          int[] nodes = new int[query.pattern().size()];
          for (int i = 0; i < nodes.length; i++) {
            nodes[i] = result.getInt(i + 1);
            sum += nodes[i];
          }
          IntArrayList row = IntArrayList.wrap(nodes);
          if (!closure.isMatch(query.pattern(), nodes) || !seen.add(row)) {
            throw new IllegalStateException(sql + " gave a wrong or repeated row: " + row);
          }
        }
      }
      return sum;
    }
  }
}
