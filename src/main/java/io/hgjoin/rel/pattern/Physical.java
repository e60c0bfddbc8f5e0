package io.hgjoin.rel.pattern;

import java.util.List;
import org.apache.calcite.plan.DeriveMode;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.PhysicalNode;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;

/** One of our physical operators. Calcite's logical rules leave it alone, and it keeps no order. */
public interface Physical extends PhysicalNode {
  @Override
  default @Nullable Pair<RelTraitSet, List<RelTraitSet>> passThroughTraits(RelTraitSet required) {
    return null;
  }

  @Override
  default DeriveMode getDeriveMode() {
    return DeriveMode.PROHIBITED;
  }
}
