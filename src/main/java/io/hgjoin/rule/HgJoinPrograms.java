package io.hgjoin.rule;

import io.hgjoin.rule.rewrite.Rewriter;
import io.hgjoin.rule.subquery.Decorrelation;
import io.hgjoin.rule.subquery.SubQueryRewrite;
import io.hgjoin.rule.subquery.VariableScopes;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.sql2rel.RelFieldTrimmer;
import org.apache.calcite.tools.Program;
import org.apache.calcite.tools.Programs;
import org.apache.calcite.tools.RelBuilder;

/** Calcite's standard program, with our rewrites before and after it removes sub-queries. */
public final class HgJoinPrograms {
  private HgJoinPrograms() {}

  public static Program standard() {
    return Programs.sequence(
        (planner, rel, traits, views, lattices) -> SubQueryRewrite.apply(rel),
        (planner, rel, traits, views, lattices) -> VariableScopes.declare(rel),
        Programs.subQuery(DefaultRelMetadataProvider.INSTANCE),
        (planner, rel, traits, views, lattices) -> Decorrelation.apply(rel, builder(rel)),
        Programs.measure(DefaultRelMetadataProvider.INSTANCE),
        (planner, rel, traits, views, lattices) ->
            new RelFieldTrimmer(null, builder(rel)).trim(rel),
        (planner, rel, traits, views, lattices) -> optimize(planner, rel, traits),
        Programs.calc(DefaultRelMetadataProvider.INSTANCE));
  }

  private static RelBuilder builder(RelNode rel) {
    return RelFactories.LOGICAL_BUILDER.create(rel.getCluster(), null);
  }

  private static RelNode optimize(RelOptPlanner planner, RelNode rel, RelTraitSet traits) {
    HgJoinRules.registerForGathered(rel.getCluster().getPlanner());
    HgJoinRules.registerForGathered(planner);
    RelNode rewritten = Rewriter.rewritePlan(rel);
    planner.setRoot(rewritten);
    if (!rewritten.getTraitSet().equals(traits)) {
      planner.setRoot(planner.changeTraits(rewritten, traits));
    }
    return planner.chooseDelegate().findBestExp();
  }
}
