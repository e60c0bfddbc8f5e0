package io.hgjoin.prepare.validate;

import io.hgjoin.sql.function.GraphFunction;
import io.hgjoin.sql.postgres.Computed;
import io.hgjoin.sql.postgres.PostgresOperators;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.jspecify.annotations.Nullable;

/**
 * Finds functions in any letter case, and gives a graph's functions their own operators.
 *
 * @param replaces whether to find those that only our own operators can run
 */
record Operators(SqlOperatorTable all, boolean replaces) implements SqlOperatorTable {
  @Override
  public void lookupOperatorOverloads(
      SqlIdentifier name,
      @Nullable SqlFunctionCategory category,
      SqlSyntax syntax,
      List<SqlOperator> overloads,
      SqlNameMatcher unused) {
    List<SqlOperator> found = new ArrayList<>();
    all.lookupOperatorOverloads(
        name, category, syntax, found, SqlNameMatchers.withCaseSensitive(false));
    if (found.isEmpty() && replaces) {
      OwnAggregates.TABLE.lookupOperatorOverloads(
          name, category, syntax, found, SqlNameMatchers.withCaseSensitive(false));
    }
    SqlOperator borrowed =
        found.isEmpty() && name.isSimple() ? PostgresOperators.named(name.getSimple()) : null;
    if (borrowed != null
        && borrowed.getSyntax().family == syntax.family
        && (replaces || !(borrowed instanceof Computed))) {
      found.add(borrowed);
    }
    for (SqlOperator operator : found) {
      GraphFunction function = GraphFunction.of(operator);
      overloads.add(
          function != null
              ? function.operator(operator.getNameAsId())
              : replaces ? OwnAggregates.replace(operator) : operator);
    }
  }

  @Override
  public List<SqlOperator> getOperatorList() {
    return all.getOperatorList();
  }
}
