package io.hgjoin.prepare.names;

import io.hgjoin.sql.parser.SyntaxTrees;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Finds the names that mean a column, though Calcite would take the result that is called so too.
 * It runs before functions are looked up.
 */
final class HiddenColumns {
  private static final Set<String> AGGREGATES =
      Stream.concat(
              SqlStdOperatorTable.instance().getOperatorList().stream()
                  .filter(operator -> operator.isAggregator() && !operator.requiresOver())
                  .map(SqlOperator::getName),
              Stream.of("ARRAY_AGG", "STRING_AGG", "BOOL_AND", "BOOL_OR", "FILTER", "WITHIN GROUP"))
          .collect(Collectors.toUnmodifiableSet());

  private static final Set<SqlKind> DIRECTIONS =
      Set.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST);

  private HiddenColumns() {}

  /** Where the result would nest two aggregates: {@code SELECT SUM(w) AS w ... ORDER BY SUM(w)}. */
  static List<SqlIdentifier> byAggregates(@Nullable SqlNode clause, SqlSelect select) {
    return hidden(aggregates(clause), select, item -> aggregates(item).findAny().isPresent());
  }

  /** Those, and PostgreSQL's {@code SELECT path::text ... ORDER BY CARDINALITY(path)}. */
  static List<SqlIdentifier> inOrder(@Nullable SqlNodeList keys, SqlSelect select) {
    Stream<SqlNode> computed =
        Stream.ofNullable(keys)
            .flatMap(List::stream)
            .map(HiddenColumns::withoutDirection)
            .filter(SqlCall.class::isInstance);
    List<SqlIdentifier> byCasts =
        hidden(
            computed,
            select,
            item ->
                SqlUtil.stripAs(item) instanceof SqlCall cast
                    && cast.getOperator().getName().equals("::"));
    return Stream.concat(byAggregates(keys, select).stream(), byCasts.stream()).toList();
  }

  private static SqlNode withoutDirection(SqlNode key) {
    return key.isA(DIRECTIONS) ? withoutDirection(((SqlCall) key).operand(0)) : key;
  }

  private static List<SqlIdentifier> hidden(
      Stream<SqlNode> expressions, SqlSelect select, Predicate<SqlNode> hides) {
    return expressions
        .flatMap(HiddenColumns::names)
        .filter(
            name ->
                select.getSelectList().stream()
                    .anyMatch(
                        item ->
                            name.getSimple().equalsIgnoreCase(SqlValidatorUtil.alias(item))
                                && hides.test(item)))
        .toList();
  }

  /** The function of a window is none, but may hold some. */
  private static Stream<SqlNode> aggregates(@Nullable SqlNode node) {
    if (node instanceof SqlCall call && call.getKind() == SqlKind.OVER) {
      return Stream.concat(parts(call.operand(0)), Stream.of(call.<SqlNode>operand(1)))
          .flatMap(HiddenColumns::aggregates);
    }
    return node instanceof SqlCall call
            && AGGREGATES.contains(call.getOperator().getName().toUpperCase(Locale.ROOT))
        ? Stream.of(call)
        : parts(node).flatMap(HiddenColumns::aggregates);
  }

  private static Stream<SqlIdentifier> names(@Nullable SqlNode node) {
    return node instanceof SqlIdentifier name && name.isSimple()
        ? Stream.of(name)
        : parts(node).flatMap(HiddenColumns::names);
  }

  private static Stream<? extends @Nullable SqlNode> parts(@Nullable SqlNode node) {
    return node == null || node.isA(SqlKind.QUERY)
        ? Stream.empty()
        : SyntaxTrees.children(node).stream();
  }
}
