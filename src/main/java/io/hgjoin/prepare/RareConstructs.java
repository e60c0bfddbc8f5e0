package io.hgjoin.prepare;

import io.hgjoin.sql.parser.SyntaxTrees;
import java.util.Set;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWindowTableFunction;
import org.jspecify.annotations.Nullable;

/** Finds what Calcite parses in full but runs only in part: the likely cause of a failed plan. */
final class RareConstructs {
  private static final Set<SqlKind> KINDS =
      Set.of(
          SqlKind.EXTEND,
          SqlKind.LAMBDA,
          SqlKind.MAP_QUERY_CONSTRUCTOR,
          SqlKind.MATCH_RECOGNIZE,
          SqlKind.MEASURE,
          SqlKind.MULTISET_QUERY_CONSTRUCTOR,
          SqlKind.MULTISET_VALUE_CONSTRUCTOR,
          SqlKind.TABLESAMPLE);

  private RareConstructs() {}

  static @Nullable SqlCall firstIn(@Nullable SqlNode node) {
    return SyntaxTrees.firstCall(
        node,
        call ->
            call.isA(KINDS)
                || call.getOperator().isGroup()
                || call.getOperator() instanceof SqlWindowTableFunction);
  }
}
