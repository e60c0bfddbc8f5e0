package io.hgjoin.bench;

import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.query.Query;
import io.hgjoin.bench.query.Workload;
import io.hgjoin.bench.report.DotChart;
import io.hgjoin.bench.report.Machine;
import io.hgjoin.bench.report.MarkdownTable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers what a run of the workload measured, and sets it against the {@link Targets}. */
final class WorkloadReport {
  /** Its work grows with the number of pairs of classes, so no bound is put on its growth. */
  private static final Query EXEMPT = Workload.named("market-bipartite");

  private record Run(long rows, Time time) {}

  private final Document document;
  private final Targets targets = new Targets();
  private final Map<Query, Run> ours = new LinkedHashMap<>();
  private final Map<Query, Time> theirs = new LinkedHashMap<>();
  private final Map<Query, Time> oursFresh = new LinkedHashMap<>();
  private final MarkdownTable fresh = Targets.table("New statement", "HGJoin:", "DuckDB:");
  private final MarkdownTable floors = Targets.table("Task", "Time:", "Against", "Its time:");
  private @Nullable MarkdownTable growth;
  private @Nullable Time load;
  private String peer = "";

  WorkloadReport(Document document) {
    this.document = document;
  }

  void load(Time time, Time parsing) {
    load = time;
    floor("load", time, "a bare Woodstox pass", parsing, Targets.OVER_PARSING);
  }

  void ours(Query query, long rows, Time time) {
    ours.put(query, new Run(rows, time));
  }

  void readyMade(Query query, Time time) {
    floor(code(query), run(query).time(), "ready-made rows", time, Targets.OVER_READY_MADE);
  }

  void oursFresh(Query query, Time time) {
    oursFresh.put(query, time);
  }

  void smaller(Document smaller) {
    growth = Targets.table("Growth", capital(smaller) + ":", capital(document) + ":");
  }

  void smallerLoad(Time time) {
    grow("load", time, Objects.requireNonNull(load), Targets.GROWTH);
  }

  void smaller(Query query, long rows, Time time) {
    Run run = run(query);
    if (query.equals(EXEMPT)) {
      Objects.requireNonNull(growth)
          .add(code(query), time, run.time(), run.time().ratio(time), "none", "");
    } else {
      double moreRows = (double) run.rows() / Math.max(1, rows);
      grow(code(query), time, run.time(), Math.max(Targets.GROWTH, moreRows));
    }
  }

  void peer(String name) {
    peer = ", " + name;
  }

  void theirs(Query query, Time time) {
    theirs.put(query, time);
  }

  void theirsFresh(Query query, Time time) {
    Time our = Objects.requireNonNull(oursFresh.get(query));
    fresh.add(targets.atLeast("new " + code(query), 1, time, our, code(query), our, time));
  }

  void print() {
    System.out.printf("%s; %s%s.%n%n", capital(document), Machine.describe(), peer);
    (theirs.isEmpty() ? oursAlone() : comparison()).print();
    fresh.print();
    floors.print();
    if (growth != null) {
      growth.print();
    }
    System.out.println(targets);
  }

  DotChart chart() {
    DotChart chart = new DotChart("Query times on " + document + " (hollow: did not finish)");
    ours.forEach((query, run) -> chart.add(query.name(), "HGJoin", run.time()));
    theirs.forEach(
        (query, time) -> {
          chart.add(query.name(), "DuckDB", time);
          chart.note(query.name(), time.ratio(run(query).time()));
        });
    return chart;
  }

  private MarkdownTable oursAlone() {
    MarkdownTable table = new MarkdownTable("Query", "Rows:", "HGJoin:", "As a new statement:");
    ours.forEach(
        (query, run) ->
            table.add(
                code(query), run.rows(), run.time(), Objects.toString(oursFresh.get(query), "")));
    table.add("Geometric mean", "", ourMean(), "");
    return table;
  }

  private MarkdownTable comparison() {
    MarkdownTable table = Targets.table("Query", "Rows:", "HGJoin:", "DuckDB:");
    theirs.forEach(
        (query, their) -> {
          Time our = run(query).time();
          double least = Targets.speedUp(query, their);
          String name = code(query);
          table.add(targets.atLeast(name, least, their, our, name, run(query).rows(), our, their));
        });
    if (theirs.keySet().containsAll(Workload.QUERIES)) {
      Time our = ourMean();
      Time their = mean(theirs.values());
      String name = "Geometric mean";
      table.add(
          targets.atLeast("the mean", Targets.MEAN_SPEED_UP, their, our, name, "", our, their));
    }
    return table;
  }

  private void floor(String name, Time time, String against, Time floor, double most) {
    String what = name + " against " + against;
    floors.add(targets.atMost(what, most, time, floor, name, time, against, floor));
  }

  private void grow(String name, Time small, Time large, double most) {
    List<Object> row = targets.atMost("growth of " + name, most, large, small, name, small, large);
    Objects.requireNonNull(growth).add(row);
  }

  private Run run(Query query) {
    return Objects.requireNonNull(ours.get(query));
  }

  private Time ourMean() {
    return mean(ours.values().stream().map(Run::time).toList());
  }

  /** The geometric mean, which is a lower bound if any of the times is. */
  private static Time mean(Collection<Time> times) {
    double log =
        times.stream().mapToDouble(time -> Math.log(time.seconds())).average().orElseThrow();
    return new Time(Math.exp(log), times.stream().anyMatch(Time::isTimeOut));
  }

  private static String code(Query query) {
    return "`" + query.name() + "`";
  }

  private static String capital(Document document) {
    String name = document.toString();
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }
}
