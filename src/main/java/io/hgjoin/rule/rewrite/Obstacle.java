package io.hgjoin.rule.rewrite;

import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.pattern.SqlPattern;
import io.hgjoin.rule.gather.Gathering;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Why a pattern's matches are listed, for EXPLAIN.
 *
 * @param format words with one {@code %s}, where the expressions go
 * @param expressions over the fields of the pattern's {@link JoinTree}
 */
record Obstacle(String format, List<RexNode> expressions) {
  String describe(Gathering gathering, SqlPattern pattern) {
    return format.replace("%s", join(expressions, ", ", gathering, pattern));
  }

  private static String join(
      List<RexNode> parts, String between, Gathering gathering, SqlPattern pattern) {
    return parts.stream()
        .map(part -> text(part, gathering, pattern))
        .collect(Collectors.joining(between));
  }

  private static String text(RexNode expression, Gathering gathering, SqlPattern pattern) {
    RexNode bare = Comparison.withoutWidening(expression);
    if (bare instanceof RexInputRef field) {
      int vertex = gathering.vertexOf(field);
      return pattern.vertexName(vertex) + "." + gathering.leaves().get(vertex).nameOf(field);
    } else if (bare instanceof RexLiteral literal && SqlTypeUtil.isCharacter(literal.getType())) {
      return literal.isNull() ? "NULL" : "'" + literal.getValueAs(String.class) + "'";
    } else if (bare instanceof RexCall call) {
      String name = call.getOperator().getName();
      boolean isInfix = call.getOperator().getSyntax() == SqlSyntax.BINARY;
      String operands = join(call.operands, isInfix ? " " + name + " " : ", ", gathering, pattern);
      return isInfix
          ? "(" + operands + ")"
          : call.getOperator().getSyntax() == SqlSyntax.POSTFIX
              ? operands + " " + name
              : name + "(" + operands + ")";
    }
    return bare.toString();
  }
}
