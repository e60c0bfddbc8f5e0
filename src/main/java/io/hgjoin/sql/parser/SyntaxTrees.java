package io.hgjoin.sql.parser;

import java.util.List;
import java.util.function.Predicate;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Builds and searches parse trees. */
public final class SyntaxTrees {
  private SyntaxTrees() {}

  /** A SELECT with no other clause than FROM. */
  public static SqlSelect select(SqlParserPos pos, SqlNodeList items, @Nullable SqlNode from) {
    return new SqlSelect(
        pos, null, items, from, null, null, null, null, null, null, null, null, null);
  }

  /** A node's operands or elements, of which some may be null. */
  public static List<? extends @Nullable SqlNode> children(@Nullable SqlNode node) {
    return node instanceof SqlCall call
        ? call.getOperandList()
        : node instanceof SqlNodeList list ? list : List.of();
  }

  /** The first call that passes a test, from the root down and into sub-queries too. */
  public static @Nullable SqlCall firstCall(@Nullable SqlNode tree, Predicate<SqlCall> test) {
    if (tree instanceof SqlCall call && test.test(call)) {
      return call;
    }
    for (SqlNode child : children(tree)) {
      SqlCall found = firstCall(child, test);
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
