package io.hgjoin.prepare.names;

import io.hgjoin.bind.RecursiveQueries;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds the names that cannot mean a result, since that would nest two aggregates: the last {@code
 * w} of {@code SELECT SUM(w) AS w ... ORDER BY SUM(w)}. It runs before functions are looked up.
 */
final class AggregateAliases {
  private static final Set<String> AGGREGATES =
      Stream.concat(
              SqlStdOperatorTable.instance().getOperatorList().stream()
                  .filter(operator -> operator.isAggregator() && !operator.requiresOver())
                  .map(SqlOperator::getName),
              Stream.of("ARRAY_AGG", "STRING_AGG", "BOOL_AND", "BOOL_OR", "FILTER", "WITHIN GROUP"))
          .collect(Collectors.toUnmodifiableSet());

  private AggregateAliases() {}

  /** Those in a clause of a query. */
  static List<SqlIdentifier> in(@Nullable SqlNode clause, SqlSelect select) {
    return aggregates(clause)
        .flatMap(AggregateAliases::names)
        .filter(
            name ->
                select.getSelectList().stream()
                    .anyMatch(
                        item ->
                            name.getSimple().equalsIgnoreCase(SqlValidatorUtil.alias(item))
                                && aggregates(item).findAny().isPresent()))
        .toList();
  }

  /** The function of a window is none, but may hold some. */
  private static Stream<SqlNode> aggregates(@Nullable SqlNode node) {
    if (node instanceof SqlCall call && call.getKind() == SqlKind.OVER) {
      return Stream.concat(parts(call.operand(0)), Stream.of(call.<SqlNode>operand(1)))
          .flatMap(AggregateAliases::aggregates);
    }
    return node instanceof SqlCall call
            && AGGREGATES.contains(call.getOperator().getName().toUpperCase(Locale.ROOT))
        ? Stream.of(call)
        : parts(node).flatMap(AggregateAliases::aggregates);
  }

  private static Stream<SqlIdentifier> names(@Nullable SqlNode node) {
    return node instanceof SqlIdentifier name && name.isSimple()
        ? Stream.of(name)
        : parts(node).flatMap(AggregateAliases::names);
  }

  private static Stream<? extends @Nullable SqlNode> parts(@Nullable SqlNode node) {
    return node == null || node.isA(SqlKind.QUERY)
        ? Stream.empty()
        : RecursiveQueries.children(node).stream();
  }
}
