package io.hgjoin.rule.recursion;

import io.hgjoin.rel.relational.HgRecursion;
import io.hgjoin.rel.relational.HgShared;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.recursion.edges.StepGraph;
import io.hgjoin.rule.recursion.edges.StepGraphs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.jspecify.annotations.Nullable;

/**
 * Turns each recursion of a logical plan into a join on REACHES, where that is proven to give the
 * same result. Any other recursion is told the reason, for EXPLAIN to show.
 */
public final class RecursionRules {
  private RecursionRules() {}

  /** Whether a plan has a recursion. */
  public static boolean applyTo(RelNode rel) {
    return Algebra.anywhere(rel, HgRecursion.class::isInstance);
  }

  /** The plan's conditions should be in place, and its unread columns gone. */
  public static RelNode apply(RelNode root) {
    return apply(root, Demand.whole(root, Demand.Order.SHOWN));
  }

  private static RelNode apply(RelNode whole, Demand demand) {
    RelNode rel = EarlyFilters.apply(whole);
    if (rel instanceof HgShared && isRecursion(rel.getInput(0))) {
      // The index serves each use better than a copy of all the rows would.
      RelNode own = apply(rel.getInput(0), demand);
      if (!isRecursion(own)) {
        return own;
      }
    }
    List<RelNode> inputs = new ArrayList<>();
    for (RelNode input : rel.getInputs()) {
      inputs.add(apply(input, demand.below(rel, inputs.size())));
    }
    RelNode changed = Algebra.withInputs(rel, inputs);
    if (!(changed instanceof HgRecursion recursion)) {
      return changed;
    }
    StringBuilder obstacle = new StringBuilder();
    RelNode join = rewrite(recursion, demand, obstacle::append);
    return join != null ? join : recursion.notRewritten(obstacle.toString());
  }

  private static boolean isRecursion(RelNode rel) {
    return rel instanceof HgRecursion
        || (rel instanceof LogicalProject project && isRecursion(project.getInput()));
  }

  private static @Nullable RelNode rewrite(
      HgRecursion recursion, Demand demand, Consumer<String> whyNot) {
    Block first = Block.ofSeed(recursion);
    EdgeStep step = EdgeStep.of(recursion, first, whyNot);
    if (step == null) {
      return null;
    }
    ClosureRewrite rewrite = new ClosureRewrite(recursion, demand, new Seed(first, step));
    String obstacle = rewrite.obstacle();
    StepGraph graph = obstacle == null ? StepGraphs.of(step.edges(), whyNot) : null;
    obstacle = graph == null ? obstacle : rewrite.obstacle(graph);
    if (obstacle != null) {
      whyNot.accept(obstacle);
    }
    return graph == null || obstacle != null ? null : rewrite.apply(graph);
  }
}
