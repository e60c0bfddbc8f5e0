package io.hgjoin.sql.parser;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlPostfixOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.parser.SqlParserUtil;
import org.jspecify.annotations.Nullable;

/**
 * One use of a cast or a slice that follows its operand, while the parser sorts out precedence.
 * What it leaves in the tree is a call of a function.
 */
final class PostfixCall extends SqlPostfixOperator {
  /** Tighter than a sign, looser than an index. */
  private static final int PRECEDENCE = 94;

  private final BiFunction<SqlNode, SqlParserPos, SqlCall> maker;

  private PostfixCall(BiFunction<SqlNode, SqlParserPos, SqlCall> maker) {
    super("::", SqlKind.OTHER, PRECEDENCE, null, null, null);
    this.maker = maker;
  }

  static SqlParserUtil.ToTreeListItem cast(SqlDataTypeSpec type, SqlParserPos place) {
    boolean hasZone = type.getTypeName().toString().matches("(?i)timestamp_?tz");
    return item(
        place,
        (value, pos) ->
            hasZone
                ? InfixCall.call("::TIMESTAMPTZ", pos, List.of(value))
                : InfixCall.call("::", pos, List.of(value, type)));
  }

  static SqlParserUtil.ToTreeListItem castToInterval(SqlParserPos place) {
    return item(
        place,
        (value, pos) ->
            value instanceof SqlCharStringLiteral text
                ? SqlStdOperatorTable.UNARY_PLUS.createCall(
                    pos, WordyInterval.literal(text.getValueAs(String.class), pos))
                : InfixCall.call("::INTERVAL", pos, List.of(value)));
  }

  static SqlParserUtil.ToTreeListItem slice(
      @Nullable SqlNode first, @Nullable SqlNode last, SqlParserPos place) {
    SqlNode from = first != null ? first : SqlLiteral.createExactNumeric("1", place);
    return item(
        place,
        (array, pos) ->
            InfixCall.call(
                "[:]", pos, last == null ? List.of(array, from) : List.of(array, from, last)));
  }

  private static SqlParserUtil.ToTreeListItem item(
      SqlParserPos place, BiFunction<SqlNode, SqlParserPos, SqlCall> maker) {
    return new SqlParserUtil.ToTreeListItem(new PostfixCall(maker), place);
  }

  @Override
  public SqlCall createCall(
      @Nullable SqlLiteral qualifier, SqlParserPos pos, @Nullable SqlNode... operands) {
    return maker.apply(requireNonNull(operands[0]), pos);
  }
}
