package io.hgjoin.rule.rewrite;

import io.hgjoin.rel.HgOuterJoin;
import io.hgjoin.rule.gather.Estimation;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.gather.Gathering;
import io.hgjoin.rule.gather.JoinTree;
import io.hgjoin.rule.gather.Leaf;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/** Turns an outer join with an edge of a graph among its conditions into a sweep. */
final class OuterJoinRewrite {
  /**
   * An outer join as a pattern of two vertices, of which the first keeps all its rows.
   *
   * @param fields the join's fields, in the pattern's numbering
   */
  record Sides(Gathering gathering, List<RexNode> fields) {}

  private OuterJoinRewrite() {}

  static @Nullable Sides gather(Join join) {
    JoinRelType type = join.getJoinType();
    if ((type != JoinRelType.LEFT && type != JoinRelType.RIGHT && type != JoinRelType.FULL)
        || !Expressions.areMovable(List.of(join.getCondition()))) {
      return null;
    }
    boolean swap = type == JoinRelType.RIGHT;
    JoinTree tree = new JoinTree();
    List<RexNode> fields = new ArrayList<>(tree.addLeaf(join.getInput(swap ? 1 : 0)));
    fields.addAll(swap ? 0 : fields.size(), tree.addLeaf(join.getInput(swap ? 0 : 1)));
    tree.addCondition(join.getCondition(), fields);
    Leaf optional = tree.leaves().get(1);
    Gathering gathering =
        Gathering.of(tree, leaf -> leaf.equals(optional) && type != JoinRelType.FULL, false);
    return gathering == null ? null : new Sides(gathering, fields);
  }

  static @Nullable RelNode apply(Join join, Function<Project, RelNode> vertex) {
    Sides sides = gather(join);
    if (sides == null) {
      return null;
    }
    Gathering gathering = sides.gathering();
    gathering.keepColumns(gathering.rest());
    gathering.keepColumns(sides.fields());
    List<RelNode> vertices = gathering.vertices(vertex);
    RelNode outer =
        new HgOuterJoin(
            vertices,
            Estimation.of(gathering, vertices),
            join.getJoinType() == JoinRelType.FULL ? JoinRelType.FULL : JoinRelType.LEFT,
            RexUtil.composeConjunction(
                join.getCluster().getRexBuilder(), gathering.overColumns(gathering.rest())));
    List<RexNode> fields = new ArrayList<>();
    for (RexNode field : gathering.overColumns(sides.fields())) {
      fields.add(RexInputRef.of(((RexInputRef) field).getIndex(), outer.getRowType()));
    }
    return Rewriter.project(outer, fields, join.getRowType());
  }
}
