package io.hgjoin.sql.postgres;

import static java.util.Objects.requireNonNull;

import io.hgjoin.sql.parser.WordyInterval;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlCollectionTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUserDefinedTypeNameSpec;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;

/** Gives a call of a standard operator PostgreSQL's meaning, where Calcite has none for it. */
public final class Adaptation {
  private final SqlValidator validator;
  private final SqlValidatorScope scope;
  private final RelDataTypeFactory types;

  public Adaptation(SqlValidator validator, SqlValidatorScope scope) {
    this.validator = validator;
    this.scope = scope;
    this.types = validator.getTypeFactory();
  }

  /** Changes the call's operator or its operands, before its type is derived. */
  public void apply(SqlCall call) {
    if (call instanceof SqlCase choice) {
      List<SqlNode> results = new ArrayList<>(choice.getThenOperands());
      results.add(requireNonNull(choice.getElseOperand()));
      UnaryOperator<SqlNode> reader = literalReader(results, ArrayText::hasBraces);
      choice.getThenOperands().replaceAll(reader);
      choice.setOperand(choice.operandCount() - 1, reader.apply(results.get(results.size() - 1)));
    } else if (call instanceof SqlBasicCall plain) {
      adapt(plain);
    }
  }

  private void adapt(SqlBasicCall call) {
    SqlOperator operator = call.getOperator();
    if (operator.equals(SqlStdOperatorTable.CONCAT)) {
      List<RelDataType> operands = operandTypes(call);
      if (operands.stream().anyMatch(SqlTypeUtil::isArray)
          && operands.stream().distinct().count() > 1) {
        call.setOperator(routine(operator));
      }
    } else if (operator.equals(SqlStdOperatorTable.PLUS)
        || operator.equals(SqlStdOperatorTable.MINUS)) {
      arithmetic(call, operandTypes(call));
    } else if (operator instanceof SqlQuantifyOperator
        && call.operand(1) instanceof SqlNodeList list
        && list.size() == 1) {
      quantified(call, list.get(0));
    } else if (call.isA(SqlKind.BINARY_COMPARISON)) {
      List<SqlNode> sides = call.getOperandList();
      UnaryOperator<SqlNode> reader =
          literalReader(sides, side -> ArrayText.hasBraces(side) || isText(side, "[tf]"));
      for (int i = 0; i < sides.size(); i++) {
        call.setOperand(i, reader.apply(sides.get(i)));
      }
    } else if (operator.equals(SqlStdOperatorTable.SUBSTRING)
        && call.operandCount() == 2
        && isText(call.operand(1), "(?s).*[^-+.0-9 ].*")) {
      call.setOperator(routine(operator));
    } else if (operator.equals(SqlStdOperatorTable.CAST)
        && call.operand(1) instanceof SqlDataTypeSpec type
        && isOurCast(call.operand(0), type)) {
      call.setOperator(InfixCast.INSTANCE);
      InfixCast.INSTANCE.rewriteCall(validator, call);
    }
  }

  private boolean isOurCast(SqlNode value, SqlDataTypeSpec type) {
    if (type.getTypeNameSpec() instanceof SqlUserDefinedTypeNameSpec) {
      return PostgresOperators.type(type.getTypeName().toString(), types) != null
          && validator.getCatalogReader().getNamedType(type.getTypeName()) == null;
    }
    return type.getTypeNameSpec() instanceof SqlCollectionTypeNameSpec
        ? InfixCast.isEmptyArray(value) || ArrayText.hasBraces(value)
        : type.getTypeName().toString().equals(SqlTypeName.INTEGER.name())
            && SqlTypeUtil.isBoolean(typeOf(value));
  }

  /** Gives the chosen literals among some values the type of an array or a truth beside them. */
  private UnaryOperator<SqlNode> literalReader(List<SqlNode> values, Predicate<SqlNode> isChosen) {
    RelDataType type =
        values.stream().noneMatch(isChosen)
            ? null
            : values.stream()
                .map(this::typeOf)
                .filter(each -> SqlTypeUtil.isArray(each) || SqlTypeUtil.isBoolean(each))
                .findFirst()
                .orElse(null);
    return value -> type != null && isChosen.test(value) ? InfixCast.of(value, type) : value;
  }

  private static boolean isText(SqlNode node, String pattern) {
    return node instanceof SqlCharStringLiteral text
        && text.getValueAs(String.class).matches(pattern);
  }

  private void arithmetic(SqlBasicCall call, List<RelDataType> operands) {
    if (operands.stream().noneMatch(Shape::isOpen)
        && operands.stream().anyMatch(SqlTypeUtil::isDatetime)
        && routine(call.getOperator()).fit(operands, types) != null) {
      call.setOperator(routine(call.getOperator()));
    }
    for (int i = 0; i < 2; i++) {
      RelDataType type = operands.get(i);
      if (SqlTypeUtil.isInterval(operands.get(1 - i))
          && (SqlTypeUtil.isCharacter(type)
              || (SqlTypeUtil.isDate(type) && WordyInterval.isTimeSpan(call.operand(1 - i))))) {
        call.setOperand(i, InfixCast.of(call.operand(i), Shape.MOMENT.type(type, types)));
      }
    }
  }

  private void quantified(SqlBasicCall call, SqlNode item) {
    RelDataType value = typeOf(call.operand(0));
    SqlNode array =
        ArrayText.hasBraces(item)
                && !Shape.isOpen(value)
                && !value.isStruct()
                && !SqlTypeUtil.isCharacter(value)
            ? InfixCast.of(item, Shape.ARRAY.type(value, types))
            : item;
    RelDataType all = typeOf(array);
    if (SqlTypeUtil.isArray(all)
        && routine(call.getOperator()).fit(List.of(value, all), types) != null) {
      call.setOperand(1, array);
      call.setOperator(routine(call.getOperator()));
    }
  }

  private RelDataType typeOf(SqlNode value) {
    return validator.deriveType(scope, value);
  }

  private List<RelDataType> operandTypes(SqlCall call) {
    return call.getOperandList().stream().map(this::typeOf).toList();
  }

  private static Routine routine(SqlOperator standard) {
    return (Routine) requireNonNull(PostgresOperators.named(standard.getName()));
  }
}
