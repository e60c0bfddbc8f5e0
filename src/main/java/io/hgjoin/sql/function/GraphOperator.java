package io.hgjoin.sql.function;

import io.hgjoin.graph.HgJoinException;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperandCountRange;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlOperandCountRanges;
import org.apache.calcite.sql.type.SqlOperandMetadata;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.jspecify.annotations.Nullable;

/**
 * A {@link GraphFunction} as an operator. Unlike the one that Calcite makes of a schema's function,
 * it casts no operand, and refuses those that cannot be a node of its graph.
 */
final class GraphOperator extends SqlUserDefinedFunction {
  GraphOperator(SqlIdentifier name, GraphFunction function) {
    super(
        name,
        SqlKind.OTHER_FUNCTION,
        binding -> function.getReturnType(binding.getTypeFactory()),
        (binding, result, types) -> {
          List<FunctionParameter> parameters = function.getParameters();
          for (int i = 0; i < types.length; i++) {
            types[i] =
                parameters
                    .get(Math.min(i, parameters.size() - 1))
                    .getType(binding.getTypeFactory());
          }
        },
        new Operands(function),
        function);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GraphOperator operator && function.equals(operator.function);
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }

  private record Operands(GraphFunction function) implements SqlOperandMetadata {
    @Override
    public boolean checkOperandTypes(SqlCallBinding call, boolean throwOnFailure) {
      for (int i = 0; i < call.getOperandCount(); i++) {
        String fault =
            switch (function.kind().operands().get(i)) {
              case NODE -> faultOfNode(call, i);
              case NAME -> faultOfName(call.getOperandType(i));
              case LIMIT -> faultOfLimit(call.getOperandType(i));
              case TYPES -> faultOfTypes(call.operand(i), call.getOperandType(i));
            };
        if (fault != null) {
          if (throwOnFailure) {
            throw error(call.operand(i), fault);
          }
          return false;
        }
      }
      return true;
    }

    private @Nullable String faultOfNode(SqlCallBinding call, int i) {
      RelDataType type = call.getOperandType(i);
      SqlNode operand = call.operand(i);
      String shown = operand instanceof SqlIdentifier ? operand.toString() : "(SELECT ...)";
      String name = function.kind().name().replace("_TO", " TO").replace("_WITHIN", "");
      for (ColumnOrigin origin : ColumnOrigin.of(operand, call.getScope())) {
        if (!origin.table().index().equals(function.index())) {
          return "%s belongs to another graph than %s asks. Call that graph's function: %s.%s(a, b)."
              .formatted(shown, name, origin.schema(), function.kind());
        }
        if (origin.table().holdsIds(origin.column())) {
          return "%s needs a node, but %s is an id. Write %s, or NODE_OF(%s)."
              .formatted(name, shown, nodeBeside(operand), shown);
        }
      }
      if (SqlTypeUtil.isCharacter(type)) {
        return name + " needs a node, not text. Use a table's node column, or NODE_OF(id).";
      }
      return SqlTypeUtil.isNumeric(type) || isOpen(type)
          ? null
          : name + " needs a node, not a " + type + ". Use a table's node column.";
    }

    private @Nullable String faultOfName(RelDataType type) {
      return SqlTypeUtil.isCharacter(type) || SqlTypeUtil.isNumeric(type) || isOpen(type)
          ? null
          : function.kind() + " needs text or a number, not a " + type + ".";
    }

    private static @Nullable String faultOfLimit(RelDataType type) {
      return SqlTypeUtil.isNumeric(type) || isOpen(type)
          ? null
          : "WITHIN needs a number of edges, not a " + type + ".";
    }

    /** A type that is spelled out is looked up here, so that no row need be read to miss it. */
    private @Nullable String faultOfTypes(SqlNode operand, RelDataType type) {
      RelDataType element = type.getComponentType();
      if (element == null ? !isOpen(type) : !SqlTypeUtil.isCharacter(element) && !isOpen(element)) {
        return "Edge types are an array of text, not a %s. Write VIA ('type') or ARRAY['type']."
            .formatted(type);
      }
      if (operand.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR) {
        for (SqlNode item : ((SqlCall) operand).getOperandList()) {
          if (item instanceof SqlCharStringLiteral name) {
            try {
              function.index().edgeTypeNumbers(Set.of(name.getValueAs(String.class)));
            } catch (HgJoinException e) {
              throw error(item, String.valueOf(e.getMessage()));
            }
          }
        }
      }
      return null;
    }

    /** Whether only the value can tell: a NULL, a {@code ?}, or an ANY. */
    private static boolean isOpen(RelDataType type) {
      SqlTypeName name = type.getSqlTypeName();
      return name == SqlTypeName.NULL || name == SqlTypeName.UNKNOWN || name == SqlTypeName.ANY;
    }

    private static String nodeBeside(SqlNode operand) {
      return operand instanceof SqlIdentifier column && !column.isSimple()
          ? column.skipLast(1) + ".node"
          : "the table's node column";
    }

    private static CalciteContextException error(SqlNode operand, String message) {
      SqlParserPos pos = operand.getParserPosition();
      CalciteContextException error =
          new CalciteContextException("Wrong operand", new HgJoinException(message));
      error.setPosition(
          pos.getLineNum(), pos.getColumnNum(), pos.getEndLineNum(), pos.getEndColumnNum());
      return error;
    }

    @Override
    public SqlOperandCountRange getOperandCountRange() {
      GraphFunction.Kind kind = function.kind();
      return SqlOperandCountRanges.between(kind.required(), kind.operands().size());
    }

    @Override
    public String getAllowedSignatures(SqlOperator operator, String name) {
      return function.kind().usage();
    }

    @Override
    public List<RelDataType> paramTypes(RelDataTypeFactory factory) {
      return function.getParameters().stream().map(each -> each.getType(factory)).toList();
    }

    @Override
    public List<String> paramNames() {
      return function.getParameters().stream().map(FunctionParameter::getName).toList();
    }
  }
}
