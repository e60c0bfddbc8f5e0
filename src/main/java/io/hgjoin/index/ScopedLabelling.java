package io.hgjoin.index;

import io.hgjoin.graph.Graph;
import io.hgjoin.label.LabelBudget;

/** Labels a graph that a planner has made, until its {@link LabellingScope} says to stop. */
public final class ScopedLabelling {
  private ScopedLabelling() {}

  public static GraphIndex of(Graph graph, LabelBudget budget) {
    return GraphIndex.of(graph, budget, LabellingScope.checkpoint());
  }
}
