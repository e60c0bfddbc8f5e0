package io.hgjoin.rule.rewrite;

import io.hgjoin.join.pattern.Provisos;
import io.hgjoin.rel.walk.HgSemiJoin;
import io.hgjoin.rule.gather.Estimation;
import io.hgjoin.rule.gather.Gathering;
import io.hgjoin.rule.gather.JoinTree;
import io.hgjoin.rule.gather.Leaf;
import io.hgjoin.rule.gather.Remainder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * Turns a semi- or anti-join whose conditions are all edges and provisos into one walk over a
 * pattern.
 */
public final class SemiJoinRewrite {
  private SemiJoinRewrite() {}

  static @Nullable RelNode apply(Join join, Function<Project, RelNode> vertex) {
    RelNode rewritten = apply(join, true, vertex);
    return rewritten != null ? rewritten : apply(join, false, vertex);
  }

  /** Whether {@link #apply} would rewrite it. */
  public static boolean matches(Join join) {
    return gather(join, true) != null || gather(join, false) != null;
  }

  private static @Nullable RelNode apply(
      Join join, boolean flattenRight, Function<Project, RelNode> vertex) {
    Gathering gathering = gather(join, flattenRight);
    if (gathering == null) {
      return null;
    }
    Provisos provisos = Remainder.of(gathering).provisos();
    List<RexNode> fields = gathering.overColumns(gathering.leaves().get(0).fields());
    List<RelNode> vertices = gathering.vertices(vertex);
    boolean anti = join.getJoinType() == JoinRelType.ANTI;
    return Rewriter.project(
        new HgSemiJoin(vertices, Estimation.of(gathering, vertices), provisos, anti),
        fields,
        join.getRowType());
  }

  /** The right input's own joins are part of the pattern, unless they need more than edges. */
  private static @Nullable Gathering gather(Join join, boolean flattenRight) {
    JoinTree tree = new JoinTree();
    List<RexNode> fields = new ArrayList<>(tree.addLeaf(join.getLeft()));
    fields.addAll(flattenRight ? tree.add(join.getRight()) : tree.addLeaf(join.getRight()));
    tree.addCondition(join.getCondition(), fields);
    Leaf left = tree.leaves().get(0);
    Gathering gathering =
        Gathering.of(
            tree, leaf -> !leaf.equals(left) || join.getJoinType() == JoinRelType.SEMI, true);
    return gathering != null && Remainder.of(gathering).obstacles().isEmpty() ? gathering : null;
  }
}
