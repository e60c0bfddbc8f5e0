package io.hgjoin.rule;

import io.hgjoin.rule.rewrite.Rewriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.rules.SubstitutionRule;

/**
 * Gathers patterns inside Volcano, for a program that does not do so beforehand, such as the stock
 * driver's.
 *
 * <p>It rewrites the whole query once, before any other rule, and prunes what it replaced. Volcano
 * would otherwise reorder the same joins without end, only to find them all too slow.
 */
final class HgGatherRule extends RelOptRule implements SubstitutionRule {
  @SuppressWarnings("deprecation") // A rule with nothing to configure needs no RelRule.Config.
  HgGatherRule() {
    super(operand(RelNode.class, Convention.NONE, any()), "HgGatherRule");
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    if (!(call.getPlanner() instanceof VolcanoPlanner planner)
        || !(planner.getRoot() instanceof RelSubset root)
        || !planner.getRules().contains(this)) {
      return;
    }
    List<RelNode> registered = new ArrayList<>();
    RelNode query = detach(root, registered);
    HgJoinRules.register(planner);
    RelNode rewritten = Rewriter.rewritePlan(query);
    planner.removeRule(this);
    if (rewritten.equals(query)) {
      return;
    }
    Set<RelNode> needed = new HashSet<>();
    collect(planner.ensureRegistered(rewritten, null), needed);
    planner.ensureRegistered(rewritten, root);
    registered.stream().filter(rel -> !needed.contains(rel)).forEach(planner::prune);
  }

  /** The plain tree that was first registered for a subset. */
  private static RelNode detach(RelNode rel, List<RelNode> registered) {
    RelNode original = original(rel);
    List<RelNode> inputs = new ArrayList<>();
    original.getInputs().forEach(input -> inputs.add(detach(input, registered)));
    registered.add(original);
    return inputs.isEmpty() ? original : original.copy(original.getTraitSet(), inputs);
  }

  private static void collect(RelNode rel, Set<RelNode> found) {
    RelNode original = original(rel);
    if (found.add(original)) {
      original.getInputs().forEach(input -> collect(input, found));
    }
  }

  private static RelNode original(RelNode rel) {
    return rel instanceof RelSubset subset ? Objects.requireNonNull(subset.getOriginal()) : rel;
  }
}
