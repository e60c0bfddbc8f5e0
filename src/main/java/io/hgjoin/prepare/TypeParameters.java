package io.hgjoin.prepare;

import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.sql.function.GraphFunction;
import io.hgjoin.sql.function.Operand;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.jspecify.annotations.Nullable;

/**
 * Calcite's convertlets, which also find the parameters that stand for edge types, as in {@code VIA
 * (?)}. A join needs the labels of its types as it is planned. So a statement with such parameters
 * is planned again once they have values, and then these are put in as literals. Not thread-safe.
 */
final class TypeParameters implements SqlRexConvertletTable {
  private final Map<Integer, Object> values;
  private final Set<Integer> found = new TreeSet<>();

  /** The values that are known, by their parameters' numbers from 0. */
  TypeParameters(Map<Integer, Object> values) {
    this.values = values;
  }

  /** The parameters that it has met among edge types. */
  Set<Integer> found() {
    return found;
  }

  @Override
  public @Nullable SqlRexConvertlet get(SqlCall call) {
    SqlRexConvertlet standard = StandardConvertletTable.INSTANCE.get(call);
    return standard == null || GraphFunction.of(call.getOperator()) == null
        ? standard
        : (context, written) ->
            substitute(standard.convertCall(context, written), context.getRexBuilder());
  }

  private RexNode substitute(RexNode converted, RexBuilder builder) {
    GraphFunction function = GraphFunction.of(converted);
    int place = function == null ? -1 : function.kind().operands().indexOf(Operand.TYPES);
    if (function == null || place < 0 || place >= ((RexCall) converted).operandCount()) {
      return converted;
    }
    List<String> known = function.index().graph().edgeTypeNames();
    RexShuttle literals =
        new RexShuttle() {
          @Override
          public RexNode visitDynamicParam(RexDynamicParam parameter) {
            if (OuterValue.ordinal(parameter) >= 0) {
              return parameter;
            }
            found.add(parameter.getIndex());
            RexNode literal =
                literal(values.get(parameter.getIndex()), parameter.getType(), known, builder);
            return literal == null ? parameter : literal;
          }
        };
    List<RexNode> operands = new ArrayList<>(((RexCall) converted).operands);
    operands.set(place, operands.get(place).accept(literals));
    return ((RexCall) converted).clone(converted.getType(), operands);
  }

  /**
   * The literal of one of the graph's types, or of an array of them. Any other value is left to the
   * run, and so is a name whose last blanks a literal would lose.
   */
  private static @Nullable RexNode literal(
      @Nullable Object value, RelDataType type, List<String> known, RexBuilder builder) {
    if (value instanceof String name) {
      return SqlTypeUtil.isCharacter(type)
              && known.contains(name)
              && name.equals(name.stripTrailing())
          ? builder.makeAbstractCast(type, builder.makeLiteral(name), false)
          : null;
    }
    RelDataType component = type.getComponentType();
    if (!(value instanceof List<?> names) || names.isEmpty() || component == null) {
      return null;
    }
    List<RexNode> literals = new ArrayList<>();
    for (Object name : names) {
      RexNode literal = literal(name, component, known, builder);
      if (literal == null) {
        return null;
      }
      literals.add(literal);
    }
    return builder.makeCall(type, SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR, literals);
  }
}
