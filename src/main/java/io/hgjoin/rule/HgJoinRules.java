package io.hgjoin.rule;

import io.hgjoin.rel.CostPlugin;
import io.hgjoin.rel.HgTableScan;
import java.util.List;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.rules.SemiJoinRule.JoinOnUniqueToSemiJoinRule;

/** The planner rules. They are for Volcano. */
public final class HgJoinRules {
  static final RelOptRule GATHER = new HgGatherRule();

  public static final List<RelOptRule> RULES =
      List.of(GATHER, new HgSplitRule(), new HgToEnumerableConverterRule());

  private HgJoinRules() {}

  public static void register(RelOptPlanner planner) {
    RULES.forEach(planner::addRule);
  }

  /** The same for a plan whose patterns have been gathered already. */
  public static void registerForGathered(RelOptPlanner planner) {
    register(planner);
    planner.removeRule(GATHER);
    // It fails where it would replace a physical join by that join's left input.
    // Naming it in CoreRules would load all of those.
    planner.getRules().stream()
        .filter(JoinOnUniqueToSemiJoinRule.class::isInstance)
        .forEach(planner::removeRule);
  }

  /** The scan of a node table. Its planner learns our rules and costs, whichever driver made it. */
  public static RelNode scan(RelOptTable.ToRelContext context, RelOptTable table) {
    register(context.getCluster().getPlanner());
    CostPlugin.install(context.getCluster());
    return new HgTableScan(context.getCluster(), table);
  }
}
