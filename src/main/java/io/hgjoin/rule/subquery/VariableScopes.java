package io.hgjoin.rule.subquery;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;

/**
 * Calcite takes a projection that declares no correlation variable to own all that its sub-queries
 * use, and so binds an outer query's variable to the wrong row. This gives such a projection an
 * unused variable to declare.
 */
public final class VariableScopes {
  private VariableScopes() {}

  public static RelNode declare(RelNode rel) {
    return declare(rel, Set.of());
  }

  private static RelNode declare(RelNode rel, Set<CorrelationId> outer) {
    Set<CorrelationId> visible = Sets.union(outer, rel.getVariablesSet());
    List<RelNode> inputs = new ArrayList<>();
    for (RelNode input : rel.getInputs()) {
      inputs.add(declare(input, rel instanceof Correlate && !inputs.isEmpty() ? visible : outer));
    }
    List<CorrelationId> used = new ArrayList<>();
    RelNode copy = inputs.equals(rel.getInputs()) ? rel : rel.copy(rel.getTraitSet(), inputs);
    RexShuttle subQueries =
        new RexShuttle() {
          @Override
          public RexNode visitSubQuery(RexSubQuery query) {
            used.addAll(RelOptUtil.getVariablesUsed(query.rel));
            RelNode declared = declare(query.rel, visible);
            return declared.equals(query.rel) ? query : query.clone(declared);
          }
        };
    if (!(copy instanceof LogicalProject project)) {
      return copy.accept(subQueries);
    }
    List<RexNode> projects = new ArrayList<>(project.getProjects());
    boolean changed = subQueries.mutate(projects);
    Set<CorrelationId> own = project.getVariablesSet();
    if (own.isEmpty() && !used.isEmpty() && outer.containsAll(used)) {
      own = Set.of(rel.getCluster().createCorrel());
    } else if (!changed) {
      return project;
    }
    return LogicalProject.create(
        project.getInput(), project.getHints(), projects, project.getRowType(), own);
  }
}
