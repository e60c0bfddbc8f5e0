package io.hgjoin.rel.nested;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * A sub-query as a function of the outer values that it names. In {@code (SELECT MAX(b.x) FROM b
 * WHERE b.k = a.k)} the call is {@code $SCALAR0(a.k)}, and the plan tests {@code b.k = ?-1}. So a
 * call may stand, and be moved, wherever any other expression may.
 */
public final class SubQuery extends SqlFunction {
  /** What is made of the plan's rows. */
  public enum Use {
    SCALAR,
    EXISTS,
    /** An array of the values in its one column. */
    ARRAY,
    /** An array of its rows. */
    ROWS
  }

  private final Use use;
  private final RelNode plan;

  private SubQuery(Use use, RelNode plan, RelDataType type) {
    super(
        "$" + use + plan.getCluster().createCorrel().getId(),
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.explicit(type),
        null,
        OperandTypes.VARIADIC,
        SqlFunctionCategory.SYSTEM);
    this.use = use;
    this.plan = plan;
  }

  /** A call that gives a plan these expressions as its {@link OuterValue}s. */
  public static RexCall call(Use use, RelNode plan, List<RexNode> operands) {
    RelDataTypeFactory types = plan.getCluster().getTypeFactory();
    RelDataType first = plan.getRowType().getFieldList().get(0).getType();
    RelDataType type =
        switch (use) {
          case SCALAR -> types.enforceTypeWithNullability(first, true);
          case EXISTS -> types.createSqlType(SqlTypeName.BOOLEAN);
          case ARRAY -> types.createArrayType(first, -1);
          case ROWS -> types.createArrayType(plan.getRowType(), -1);
        };
    return (RexCall)
        plan.getCluster().getRexBuilder().makeCall(type, new SubQuery(use, plan, type), operands);
  }

  /** The sub-query that an expression calls, if it is such a call. */
  public static @Nullable SubQuery of(RexNode expression) {
    return expression instanceof RexCall call && call.getOperator() instanceof SubQuery query
        ? query
        : null;
  }

  /** The calls in some expressions. */
  public static List<RexCall> callsIn(List<RexNode> expressions) {
    Finder finder = new Finder();
    finder.apply(expressions);
    return finder.calls;
  }

  /** The calls in one operator's own expressions. */
  public static List<RexCall> callsIn(RelNode rel) {
    Finder finder = new Finder();
    rel.accept(finder);
    return finder.calls;
  }

  public Use use() {
    return use;
  }

  /** The logical plan. */
  public RelNode plan() {
    return plan;
  }

  /** Keeps Calcite from computing it while it plans. */
  @Override
  public boolean isDynamicFunction() {
    return true;
  }

  private static final class Finder extends RexShuttle {
    private final List<RexCall> calls = new ArrayList<>();

    @Override
    public RexNode visitCall(RexCall call) {
      if (of(call) != null && !calls.contains(call)) {
        calls.add(call);
      }
      return super.visitCall(call);
    }
  }
}
