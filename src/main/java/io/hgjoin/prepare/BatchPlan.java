package io.hgjoin.prepare;

import io.hgjoin.rel.HgProject;
import io.hgjoin.rel.HgToEnumerableConverter;
import io.hgjoin.rel.exec.Executable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.calcite.adapter.enumerable.EnumerableLimit;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.validate.SqlConformance;
import org.jspecify.annotations.Nullable;

/**
 * A plan that is ours up to its root, or up to a LIMIT there. It needs no generated code, and a
 * result set can read its batches.
 *
 * @param limit how many of its rows count
 */
public record BatchPlan(Executable executable, long limit) {

  /** The batches of a physical plan, if it is such a plan. */
  static @Nullable BatchPlan of(RelRoot root, SqlConformance conformance) {
    RelNode top = root.rel;
    long limit = Long.MAX_VALUE;
    if (top instanceof EnumerableLimit cut
        && cut.offset == null
        && cut.fetch instanceof RexLiteral count) {
      limit = BigDecimal.valueOf(limit).min(count.getValueAs(BigDecimal.class)).longValue();
      top = cut.getInput();
    }
    if (!(top instanceof HgToEnumerableConverter converter)) {
      return null;
    }
    RelNode rows = top.getInput(0);
    if (!root.isRefTrivial()) {
      RelDataType all = rows.getRowType();
      List<RexNode> shown =
          root.fields.leftList().stream()
              .<RexNode>map(field -> RexInputRef.of(field, all))
              .toList();
      rows =
          new HgProject(
              rows, shown, RexUtil.createStructType(top.getCluster().getTypeFactory(), shown));
    }
    return new BatchPlan(converter.over(rows, Map.of()).compile(conformance), limit);
  }
}
