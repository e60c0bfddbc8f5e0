package io.hgjoin.rule.lower;

import io.hgjoin.rel.HgInput;
import io.hgjoin.rule.HgJoinRules;
import java.util.List;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.tools.Programs;

/**
 * The two things that our planner asks of Volcano: a pattern's operators, and the plan of what is
 * not ours.
 */
final class CostSearch {
  private final RelOptPlanner planner;

  CostSearch(RelOptPlanner planner) {
    this.planner = planner;
    HgJoinRules.registerForGathered(planner);
  }

  RelNode cheapest(RelNode subset) {
    planner.setRoot(subset);
    return planner.chooseDelegate().findBestExp();
  }

  /** A tree as Calcite's own operators, read as batches. */
  RelNode byCalcite(RelNode rel) {
    RelTraitSet traits = rel.getTraitSet().replace(EnumerableConvention.INSTANCE).simplify();
    RelNode best =
        cheapest(rel.getTraitSet().equals(traits) ? rel : planner.changeTraits(rel, traits));
    return new HgInput(
        Programs.calc(DefaultRelMetadataProvider.INSTANCE)
            .run(planner, best, traits, List.of(), List.of()));
  }
}
