package io.hgjoin.load;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.GraphBuilder;
import io.hgjoin.graph.LoadReport;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One load under way: the graph so far, and what its report will say. Not thread-safe. */
public final class Loading {
  private final LoadOptions options;
  private final int threads;
  private final GraphBuilder graph = new GraphBuilder();
  private final Problems problems;
  private final Set<String> formats = new LinkedHashSet<>();
  private final Map<List<String>, LoadReport.Rule> ids = new LinkedHashMap<>();
  private final Map<List<String>, LoadReport.Rule> references = new LinkedHashMap<>();
  private final Set<String> hints = new LinkedHashSet<>();

  Loading(LoadOptions options, int threads) {
    this.options = options;
    this.threads = threads;
    problems = new Problems(options.strict());
  }

  public LoadOptions options() {
    return options;
  }

  public int threads() {
    return threads;
  }

  public GraphBuilder graph() {
    return graph;
  }

  public Problems problems() {
    return problems;
  }

  public void reportFormat(String format) {
    formats.add(format);
  }

  /** Adds to the counts of a place that holds ids. */
  public void reportIds(String place, String origin, long values, long kept) {
    count(ids, new LoadReport.Rule(place, origin, values, kept));
  }

  /** Adds to the counts of a place that makes edges. */
  public void reportReferences(String place, String origin, long values, long resolved) {
    count(references, new LoadReport.Rule(place, origin, values, resolved));
  }

  public void hint(String hint) {
    hints.add(hint);
  }

  Graph finish() {
    LoadReport report =
        new LoadReport(
            String.join(", ", formats),
            new ArrayList<>(ids.values()),
            new ArrayList<>(references.values()),
            new ArrayList<>(hints),
            problems.list(),
            problems.warnings());
    return graph.build(report, options.infersTypes(), threads);
  }

  private static void count(Map<List<String>, LoadReport.Rule> rules, LoadReport.Rule rule) {
    rules.merge(
        List.of(rule.place(), rule.origin()),
        rule,
        (a, b) ->
            new LoadReport.Rule(
                a.place(), a.origin(), a.values() + b.values(), a.resolved() + b.resolved()));
  }
}
