package io.hgjoin.rule.gather;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** The edge types that a condition spells out, so that they can be labelled as it is planned. */
record Via(Set<String> types) {

  /** Null unless the operand is an array of literals, none of them NULL. */
  static @Nullable Via of(RexNode operand) {
    Set<String> types = new TreeSet<>();
    return collect(operand, Integer.MAX_VALUE, types) ? new Via(types) : null;
  }

  /** Looks through the casts that give the literals one type, unless one cuts a literal short. */
  private static boolean collect(RexNode node, int longest, Set<String> types) {
    RelDataType component = node.getType().getComponentType();
    RelDataType type = component == null ? node.getType() : component;
    if (!SqlTypeUtil.isCharacter(type)) {
      return false;
    }
    int fitting = type.getPrecision() < 0 ? longest : Math.min(longest, type.getPrecision());
    if (node instanceof RexLiteral literal && component == null) {
      String text = literal.getValueAs(String.class);
      if (text == null || text.length() > fitting) {
        return false;
      }
      types.add(text.stripTrailing());
      return true;
    }
    return (node.isA(SqlKind.CAST) || node.isA(SqlKind.ARRAY_VALUE_CONSTRUCTOR))
        && ((RexCall) node).operands.stream().allMatch(each -> collect(each, fitting, types));
  }

  @Override
  public String toString() {
    return types.stream()
        .map(type -> "'" + type.replace("'", "''") + "'")
        .collect(Collectors.joining(", ", "VIA (", ")"));
  }
}
