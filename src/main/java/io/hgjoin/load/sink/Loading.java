package io.hgjoin.load.sink;

import static java.util.Objects.requireNonNull;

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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One load under way: the graph so far, and what its report will say. Not thread-safe. */
public final class Loading {
  /** Something that several files add to, and that is finished when all are read. */
  public interface Part {
    void finish();
  }

  private final LoadOptions options;
  private final int threads;
  private final GraphBuilder graph = new GraphBuilder();
  private final ProblemLog problems;
  private final Set<Format> formats = EnumSet.noneOf(Format.class);
  private final Map<List<String>, LoadReport.Rule> ids = new LinkedHashMap<>();
  private final Map<List<String>, LoadReport.Rule> references = new LinkedHashMap<>();
  private final Set<String> hints = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Class<?>, Part> parts = new LinkedHashMap<>();
  private final PackageUrls purls = new PackageUrls();
  private final List<Runnable> lastSteps = new ArrayList<>();
  private boolean isOneFile;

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

  /** Says that the source is a single file, which has nothing to be joined with. */
  public void markOneFile() {
    isOneFile = true;
  }

  public boolean isOneFile() {
    return isOneFile;
  }

  public PackageUrls purls() {
    return purls;
  }

  /** This load's one part of a class, which is made when it is first asked for. */
  public <T extends Part> T part(Class<T> kind, Supplier<T> maker) {
    return kind.cast(parts.computeIfAbsent(kind, key -> maker.get()));
  }

  /** Finishes the parts, and those that they make, while the source's files are still open. */
  public void finishParts() {
    while (!parts.isEmpty()) {
      Class<?> first = parts.keySet().iterator().next();
      requireNonNull(parts.remove(first)).finish();
    }
    purls.link(this);
  }

  /** Puts a step off until all parts are finished, so that no column changes after it. */
  public void beforeBuilding(Runnable step) {
    lastSteps.add(step);
  }

  /** Tells the user of something that is no fault of the source, even under {@code strict}. */
  public void warn(String warning) {
    warnings.add(warning);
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
    Set<Format> tables = EnumSet.range(Format.EDGES, Format.ADJACENCY);
    noteUnused(source, "dtd", options.dtd(), EnumSet.range(Format.XML, Format.GEXF));
    noteUnused(source, "xsd", options.xsd(), plain);
    noteUnused(source, "ids", options.ids(), trees);
    noteUnused(source, "references", options.references(), trees);
    noteUnused(source, "separator", options.separator(), tables);
    noteUnused(source, "header", options.header(), tables);
    noteUnused(
        source,
        "undirected",
        options.undirected(),
        EnumSet.range(Format.GRAPHML, Format.MATRIX_MARKET));
    noteUnused(source, "decimal", options.decimal(), tables);
    noteUnused(source, "dates", options.dates(), tables);
  }

  public Graph finish() {
    lastSteps.forEach(Runnable::run);
    LoadReport report =
        new LoadReport(
            formats.stream().map(Format::toString).collect(Collectors.joining(", ")),
            new ArrayList<>(ids.values()),
            new ArrayList<>(references.values()),
            new ArrayList<>(hints),
            problems.list(),
            Stream.concat(warnings.stream(), problems.warnings().stream()).toList());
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
