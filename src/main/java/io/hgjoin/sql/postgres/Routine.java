package io.hgjoin.sql.postgres;

import static java.util.Objects.requireNonNull;

import io.hgjoin.sql.Unsupported;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.jspecify.annotations.Nullable;

/** A function or an operator that is the first of its overloads to fit a call. */
final class Routine extends Computed {
  private final List<Overload> overloads;

  Routine(String name, List<Overload> overloads) {
    super(name);
    this.overloads = List.copyOf(overloads);
  }

  Overload.@Nullable Typing fit(List<RelDataType> operands, RelDataTypeFactory types) {
    return overloads.stream()
        .map(overload -> overload.fit(operands, types))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  @Override
  public RelDataType deriveType(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return typing(validator, scope, call).result();
  }

  @Override
  public SqlOperandTypeInference getOperandTypeInference() {
    return (binding, result, operands) ->
        typing(binding.getValidator(), binding.getScope(), binding.getCall())
            .operands()
            .toArray(operands);
  }

  private Overload.Typing typing(SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    List<RelDataType> written = types(validator, scope, call);
    if (call.operandCount() == 2) {
      readLiteral(call, 0, written.get(1));
      readLiteral(call, 1, written.get(0));
    }
    Overload.Typing typing = fit(types(validator, scope, call), validator.getTypeFactory());
    if (typing == null) {
      throw Unsupported.at(
          call.getParserPosition(),
          "%s does not take %s."
              .formatted(
                  getName(),
                  written.stream()
                      .map(RelDataType::toString)
                      .collect(Collectors.joining(", ", "(", ")"))));
    }
    return typing;
  }

  /** A text in quotes is an array beside an array, if it has braces, and a date beside a date. */
  private void readLiteral(SqlCall call, int operand, RelDataType other) {
    if (call.operand(operand) instanceof SqlCharStringLiteral text) {
      Shape both = SqlTypeUtil.isArray(other) ? Shape.ARRAY : Shape.ELEMENT;
      if ((both == Shape.ARRAY ? ArrayText.hasBraces(text) : SqlTypeUtil.isDatetime(other))
          && overloads.stream().anyMatch(each -> each.shape(0) == both && each.shape(1) == both)) {
        call.setOperand(operand, InfixCast.of(text, other));
      }
    }
  }

  private static List<RelDataType> types(
      SqlValidator validator, SqlValidatorScope scope, SqlCall call) {
    return call.getOperandList().stream()
        .map(operand -> validator.deriveType(scope, operand))
        .toList();
  }

  @Override
  public RexNode convert(SqlCall call, RelDataType type, SqlRexContext context) {
    RexBuilder rex = context.getRexBuilder();
    List<RexNode> operands =
        call.getOperandList().stream().map(context::convertExpression).toList();
    Overload.Typing typing = requireNonNull(fit(RexUtil.types(operands), rex.getTypeFactory()));
    List<RexNode> typed = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      typed.add(
          InfixCast.cast(operands.get(i), typing.operands().get(i), call.getParserPosition(), rex));
    }
    return rex.makeCall(
        call.getParserPosition(),
        typing.result(),
        new Routine(getName(), List.of(typing.overload())),
        typed);
  }

  /** The routine in an expression has only the overload that was chosen. */
  @Override
  public Body bind(RexCall call) {
    return overloads.get(0).body().apply(call);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Routine routine && overloads.equals(routine.overloads);
  }

  @Override
  public int hashCode() {
    return getName().hashCode();
  }
}
