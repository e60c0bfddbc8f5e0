package io.hgjoin.prepare.validate;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * Says which table a column of USING or NATURAL comes from, where it is named alone. Calcite does
 * so only in a select list.
 */
final class CommonColumns extends SqlShuttle {
  private final SqlJoin join;
  private final SqlValidator validator;

  CommonColumns(SqlJoin join, SqlValidator validator) {
    this.join = join;
    this.validator = validator;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    return call.isA(SqlKind.QUERY) || call.getKind() == SqlKind.SCALAR_QUERY
        ? call
        : super.visit(call);
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    List<SqlNode> meanings = name.isSimple() ? meanings(join, name) : List.of();
    return meanings.size() == 1 ? meanings.get(0) : name;
  }

  private List<SqlNode> meanings(SqlNode from, SqlIdentifier name) {
    SqlParserPos pos = name.getParserPosition();
    if (!(from instanceof SqlJoin inner)) {
      SqlValidatorNamespace table = validator.getNamespace(from);
      String alias = SqlValidatorUtil.alias(from);
      boolean has =
          table != null
              && alias != null
              && table.getRowType().getField(name.getSimple(), true, false) != null;
      return has
          ? List.of(new SqlIdentifier(List.of(requireNonNull(alias), name.getSimple()), pos))
          : List.of();
    }
    List<SqlNode> left = meanings(inner.getLeft(), name);
    List<SqlNode> right = meanings(inner.getRight(), name);
    boolean merges =
        inner.isNatural()
            || (inner.getCondition() instanceof SqlNodeList using
                && using.stream()
                    .anyMatch(
                        each -> Util.last(((SqlIdentifier) each).names).equals(name.getSimple())));
    if (!merges || left.size() != 1 || right.size() != 1) {
      return Stream.concat(left.stream(), right.stream()).toList();
    }
    return switch (inner.getJoinType()) {
      case RIGHT -> right;
      case FULL ->
          List.of(
              new SqlCase(
                  pos,
                  null,
                  SqlNodeList.of(SqlStdOperatorTable.IS_NOT_NULL.createCall(pos, left.get(0))),
                  SqlNodeList.of(left.get(0)),
                  right.get(0)));
      default -> left;
    };
  }
}
