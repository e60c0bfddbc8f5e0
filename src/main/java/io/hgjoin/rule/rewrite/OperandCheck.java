package io.hgjoin.rule.rewrite;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.sql.function.GraphFunction;
import io.hgjoin.sql.function.GraphTable;
import io.hgjoin.sql.function.Operand;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.RelColumnOrigin;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;

/**
 * Refuses an operand that comes from another graph than its function asks. Our validator does so
 * earlier, with the place; the stock driver and RelBuilder have only this.
 */
public final class OperandCheck extends RexShuttle {
  private final RelNode rel;

  private OperandCheck(RelNode rel) {
    this.rel = rel;
  }

  public static void apply(RelNode rel) {
    rel.accept(new OperandCheck(rel));
    rel.getInputs().forEach(OperandCheck::apply);
  }

  @Override
  public RexNode visitCall(RexCall call) {
    GraphFunction function = GraphFunction.of(call);
    List<RexNode> operands = function == null ? List.of() : function.operands(call);
    for (int i = 0; function != null && i < operands.size(); i++) {
      if (function.kind().operands().get(i) == Operand.NODE
          && RexUtil.removeCast(operands.get(i)) instanceof RexInputRef field) {
        origins(field.getIndex()).forEach(origin -> check(function, origin));
      }
    }
    return super.visitCall(call);
  }

  /** A field's number counts through the inputs, side by side. */
  private Set<RelColumnOrigin> origins(int field) {
    int rest = field;
    for (RelNode input : rel.getInputs()) {
      if (rest < input.getRowType().getFieldCount()) {
        return Objects.requireNonNullElse(
            rel.getCluster().getMetadataQuery().getColumnOrigins(input, rest), Set.of());
      }
      rest -= input.getRowType().getFieldCount();
    }
    return Set.of();
  }

  private static void check(GraphFunction function, RelColumnOrigin origin) {
    GraphTable table = origin.getOriginTable().unwrap(GraphTable.class);
    if (!origin.isDerived() && table != null && !table.index().equals(function.index())) {
      List<String> name = origin.getOriginTable().getQualifiedName();
      throw new HgJoinException(
          "%s belongs to another graph than %s asks. Call that graph's function: %s.%s(a, b)."
              .formatted(String.join(".", name), function.kind(), name.get(0), function.kind()));
    }
  }
}
