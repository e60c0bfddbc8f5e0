package io.hgjoin.rule.rewrite;

import io.hgjoin.rel.HgFetch;
import io.hgjoin.rel.pattern.LogicalPattern;
import io.hgjoin.rel.pattern.MatchRel;
import io.hgjoin.rel.pattern.SqlPattern;
import io.hgjoin.rule.gather.Estimation;
import io.hgjoin.rule.gather.Gathering;
import io.hgjoin.rule.gather.JoinTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/** Turns inner joins with an edge of a graph among their conditions into the rows of a pattern. */
final class PatternRewrite {
  private PatternRewrite() {}

  /** The obstacle is what keeps an aggregate above from doing without the rows. */
  static @Nullable RelNode apply(
      RelNode rel, @Nullable Obstacle obstacle, Function<Project, RelNode> vertex) {
    JoinTree tree = new JoinTree();
    List<RexNode> fields = tree.add(rel);
    Gathering gathering = Gathering.of(tree);
    if (gathering == null) {
      return null;
    }
    gathering.keepColumns(gathering.rest());
    gathering.keepColumns(fields);
    List<RelNode> vertices = gathering.vertices(vertex);
    SqlPattern pattern = Estimation.of(gathering, vertices);
    List<RelNode> inputs = new ArrayList<>(vertices);
    inputs.add(
        0, RelOptRule.convert(LogicalPattern.of(rel.getCluster(), pattern), MatchRel.CONVENTION));
    RexNode rest =
        RexUtil.composeConjunction(
            rel.getCluster().getRexBuilder(), gathering.overColumns(gathering.rest()));
    return Rewriter.project(
        Rewriter.filter(
            new HgFetch(
                inputs, pattern, obstacle == null ? null : obstacle.describe(gathering, pattern)),
            rest),
        gathering.overColumns(fields),
        rel.getRowType());
  }
}
