package io.hgjoin.prepare;

import io.hgjoin.rel.pattern.LogicalPattern;
import io.hgjoin.rel.pattern.Physical;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.DataContexts;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteSystemProperty;
import org.apache.calcite.plan.Context;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.volcano.AbstractConverter;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.rel.RelCollationTraitDef;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rex.RexExecutorImpl;

/**
 * Volcano as Calcite sets it up, but without Calcite's rules until it meets something other than a
 * pattern. Most statements never need them, and loading them takes longer than all the rest of a
 * first plan. Not thread-safe.
 */
final class LazyPlanner extends VolcanoPlanner {
  private final boolean materializes;
  private final List<RelOptRule> removed = new ArrayList<>();
  private boolean hasCalcitesRules;

  LazyPlanner(Context context, CalciteConnectionConfig config) {
    super(null, context);
    materializes = config.materializationsEnabled();
    setExecutor(new RexExecutorImpl(DataContexts.EMPTY));
    addRelTraitDef(ConventionTraitDef.INSTANCE);
    if (CalciteSystemProperty.ENABLE_COLLATION_TRAIT.value()) {
      addRelTraitDef(RelCollationTraitDef.INSTANCE);
    }
    setTopDownOpt(config.topDownOpt());
  }

  @Override
  public void registerClass(RelNode rel) {
    if (!hasCalcitesRules
        && !(rel instanceof LogicalPattern
            || rel instanceof Physical
            || rel instanceof AbstractConverter)) {
      hasCalcitesRules = true;
      RelOptUtil.registerDefaultRules(this, materializes, false);
      removed.forEach(super::removeRule);
      // It fails where it would replace a physical join by that join's left input.
      super.removeRule(CoreRules.JOIN_ON_UNIQUE_TO_SEMI_JOIN);
    }
    super.registerClass(rel);
  }

  @Override
  public boolean addRule(RelOptRule rule) {
    if (!hasCalcitesRules) {
      removed.remove(rule);
    }
    return super.addRule(rule);
  }

  /** A rule of Calcite's that is removed before it was added stays out. */
  @Override
  public boolean removeRule(RelOptRule rule) {
    removed.add(rule);
    return super.removeRule(rule);
  }
}
