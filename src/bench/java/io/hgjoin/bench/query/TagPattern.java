package io.hgjoin.bench.query;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.NodeValues;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.join.merge.Expansion;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.plan.Domain;
import io.hgjoin.plan.EdgeStatistics;
import io.hgjoin.plan.Statistics;
import io.hgjoin.plan.cost.Step;
import io.hgjoin.plan.search.StateGraph;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** A pattern over whole tags, planned and run with no SQL around it, on one thread. */
public final class TagPattern {
  private static final long MEMORY = 1L << 28;

  private final List<Vertex> vertices = new ArrayList<>();
  private final StateGraph states;

  public TagPattern(Pattern pattern, GraphIndex index) {
    List<Domain> domains = new ArrayList<>();
    for (Pattern.Vertex vertex : pattern.vertices()) {
      Tag tag =
          index.graph().tags().stream()
              .filter(any -> any.name().equals(vertex.tag()))
              .findFirst()
              .orElseThrow();
      NodeValues nodes = new NodeValues(index, tag);
      vertices.add(new Vertex(new Batch(nodes.size(), List.of(nodes)), new KeyDictionary()));
      domains.add(new Domain(tag, nodes.size()));
    }
    List<Edge> edges = new ArrayList<>();
    List<EdgeStatistics> statistics = new ArrayList<>();
    for (Pattern.Edge given : pattern.edges()) {
      Edge edge =
          new Edge(
              new Port(given.from(), 0),
              new Port(given.to(), 0),
              given.isAdjacent() ? index.link() : index.reach());
      edges.add(edge);
      statistics.add(
          Statistics.of(domains.get(given.from()), edge.axis(), domains.get(given.to())));
    }
    double[] sizes = domains.stream().mapToDouble(Domain::distinct).toArray();
    var planned = new io.hgjoin.plan.Pattern(edges, statistics, sizes);
    states = new StateGraph(planned, planned.allEdges(), MEMORY);
  }

  public StateGraph states() {
    return states;
  }

  /** Every plan, those with the fewest steps first. */
  public List<List<Step>> plans() {
    List<List<Step>> plans = new ArrayList<>();
    extend(List.of(), 0, plans);
    plans.sort(Comparator.comparingInt(List::size));
    return plans;
  }

  private void extend(List<Step> start, long state, List<List<Step>> plans) {
    if (state == states.end()) {
      plans.add(start);
    }
    for (Step step : states.steps(state)) {
      List<Step> longer = new ArrayList<>(start);
      longer.add(step);
      extend(longer, step.after(), plans);
    }
  }

  /** Makes the rows of a plan, or of its first steps, and counts them. */
  public long run(List<Step> steps) {
    try (Workspace workspace = new Workspace(MEMORY, 1, () -> {})) {
      Matches matches =
          Objects.requireNonNull(
              Expansion.of(
                  steps.stream().map(step -> states.pattern().piece(step.piece())).toList(),
                  vertices,
                  workspace));
      long rows = 0;
      for (Tuples batch = matches.next(); batch != null; batch = matches.next()) {
        rows += batch.size();
      }
      return rows;
    }
  }
}
