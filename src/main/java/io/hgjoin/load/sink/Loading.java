package io.hgjoin.load.sink;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.LoadReport;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.option.LoadOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One load under way: the graph so far, and what its report will say. Not thread-safe. */
public final class Loading {
  private final LoadOptions options;
  private final int threads;
  private final GraphBuilder graph = new GraphBuilder();
  private final ProblemLog problems;
  private final Set<Format> formats = EnumSet.noneOf(Format.class);
  private final Map<List<String>, LoadReport.Rule> ids = new LinkedHashMap<>();
  private final Map<List<String>, LoadReport.Rule> references = new LinkedHashMap<>();
  private final Set<String> hints = new LinkedHashSet<>();

  public Loading(LoadOptions options, int threads) {
    this.options = options;
    this.threads = threads;
    problems = new ProblemLog(options.strict());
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

  public ProblemLog problems() {
    return problems;
  }

  public void reportFormat(Format format) {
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

  /** An option that the source's format has no use for must not pass for one that worked. */
  public void noteUnusedOptions(String source) {
    Set<Format> plain = EnumSet.of(Format.XML);
    Set<Format> trees = EnumSet.of(Format.XML, Format.BPMN, Format.CYCLONEDX);
    Set<Format> tables = EnumSet.of(Format.EDGES, Format.TABLES);
    noteUnused(source, "dtd", options.dtd(), EnumSet.range(Format.XML, Format.GEXF));
    noteUnused(source, "xsd", options.xsd(), plain);
    noteUnused(source, "ids", options.ids(), trees);
    noteUnused(source, "references", options.references(), trees);
    noteUnused(source, "separator", options.separator(), tables);
    noteUnused(source, "header", options.header(), tables);
    noteUnused(
        source, "undirected", options.undirected(), EnumSet.range(Format.GRAPHML, Format.TABLES));
  }

  public Graph finish() {
    LoadReport report =
        new LoadReport(
            formats.stream().map(Format::toString).collect(Collectors.joining(", ")),
            new ArrayList<>(ids.values()),
            new ArrayList<>(references.values()),
            new ArrayList<>(hints),
            problems.list(),
            problems.warnings());
    return graph.build(report, options.infersTypes(), threads);
  }

  private void noteUnused(String source, String option, @Nullable Object value, Set<Format> users) {
    if (value != null && Collections.disjoint(users, formats)) {
      problems.add(
          ProblemLog.Kind.UNUSED_OPTION,
          source,
          0,
          () ->
              "option '"
                  + option
                  + "' is for the formats "
                  + users
                  + ", and this is "
                  + formats
                  + ".");
    }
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
