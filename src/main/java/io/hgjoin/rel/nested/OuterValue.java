package io.hgjoin.rel.nested;

import java.util.function.IntFunction;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;

/**
 * How a sub-query's plan names the values that it takes from the query around it: as the parameters
 * ?-1, ?-2 and so on.
 */
public final class OuterValue {
  private OuterValue() {}

  public static RexDynamicParam of(int ordinal, RelDataType type) {
    return new RexDynamicParam(type, -1 - ordinal);
  }

  /** Which of them an expression is, from 0; negative if it is none. */
  public static int ordinal(RexNode expression) {
    return expression instanceof RexDynamicParam parameter ? -1 - parameter.getIndex() : -1;
  }

  /** Its name in a run's context. */
  public static String name(int ordinal) {
    return "?" + (-1 - ordinal);
  }

  /** A shuttle that puts an expression in the place of each. */
  public static RexShuttle replacement(IntFunction<RexNode> byOrdinal) {
    return new RexShuttle() {
      @Override
      public RexNode visitDynamicParam(RexDynamicParam parameter) {
        return ordinal(parameter) < 0 ? parameter : byOrdinal.apply(ordinal(parameter));
      }
    };
  }

  public static boolean occursIn(RexNode expression) {
    Finder finder = new Finder();
    expression.accept(finder);
    return finder.found;
  }

  public static boolean occursIn(RelNode rel) {
    Finder finder = new Finder();
    rel.accept(finder);
    return finder.found || rel.getInputs().stream().anyMatch(OuterValue::occursIn);
  }

  private static final class Finder extends RexShuttle {
    private boolean found;

    @Override
    public RexNode visitDynamicParam(RexDynamicParam parameter) {
      found |= ordinal(parameter) >= 0;
      return parameter;
    }
  }
}
