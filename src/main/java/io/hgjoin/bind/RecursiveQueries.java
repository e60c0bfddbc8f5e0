package io.hgjoin.bind;

import io.hgjoin.sql.Unsupported;
import io.hgjoin.sql.parser.SyntaxTrees;
import io.hgjoin.sql.parser.WalkItem;
import java.util.function.Predicate;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/**
 * Brings each item of a WITH RECURSIVE into the one shape that Calcite's validator knows: a seed,
 * UNION, and a step.
 */
public final class RecursiveQueries {
  private RecursiveQueries() {}

  /**
   * Does so throughout a statement whose names are spelled exactly. An item that never names itself
   * is no longer recursive.
   */
  public static void normalize(@Nullable SqlNode node) {
    SyntaxTrees.children(node).forEach(RecursiveQueries::normalize);
    if (node instanceof SqlWithItem item && item.recursive.booleanValue()) {
      if (mentions(item.query, item.name) == 0) {
        item.recursive = SqlLiteral.createBoolean(false, item.recursive.getParserPosition());
      } else {
        item.query = split(item.query, item.name);
      }
    } else if (node instanceof SqlWith with) {
      with.withList.replaceAll(item -> item instanceof WalkItem walk ? Walks.spell(walk) : item);
    }
  }

  /** Whether a tree, whose names are not yet spelled exactly, has this one as a table. */
  public static boolean mentionsInAnyCase(SqlNode query, SqlIdentifier name) {
    return mentions(query, name, name.getSimple()::equalsIgnoreCase) > 0;
  }

  /** The UNION of a recursive item's seed and step. */
  public static SqlCall union(SqlWithItem item) {
    SqlNode query = item.query;
    while (query instanceof SqlWith with) {
      query = with.body;
    }
    return (SqlCall) query;
  }

  private static SqlNode split(SqlNode query, SqlIdentifier name) {
    if (query instanceof SqlWith with) {
      if (mentions(with.withList, name) > 0) {
        throw refusal(name, "cannot be named in a WITH query of its own");
      }
      with.body = split(with.body, name);
      return with;
    } else if (query instanceof SqlOrderBy) {
      throw refusal(
          name, "cannot have an ORDER BY or a LIMIT. Put that on the query that reads it");
    } else if (query.getKind() != SqlKind.UNION) {
      throw refusal(name, "must be a start, then UNION or UNION ALL, then the step that names it");
    }
    SqlCall union = (SqlCall) query;
    SqlNode seed = union.operand(0);
    SqlNode step = union.operand(1);
    while (mentions(seed, name) > 0) {
      if (!(seed instanceof SqlCall inner)
          || inner.getKind() != SqlKind.UNION
          || mentions(step, name) == 0) {
        throw refusal(name, "must start with a query that does not name it");
      } else if (!inner.getOperator().equals(union.getOperator())) {
        throw refusal(name, "cannot mix UNION and UNION ALL among its steps");
      }
      step =
          SqlStdOperatorTable.UNION_ALL.createCall(
              step.getParserPosition(), inner.operand(1), step);
      seed = inner.operand(0);
    }
    return union.getOperator().createCall(union.getParserPosition(), seed, step);
  }

  private static RuntimeException refusal(SqlIdentifier name, String rule) {
    return Unsupported.at(
        name.getParserPosition(), "The recursive query " + name + " " + rule + ".");
  }

  /** Whether some FROM clause of a step has this name twice. */
  static boolean joinsItself(@Nullable SqlNode step, SqlIdentifier name) {
    Predicate<SqlCall> joins =
        call ->
            call instanceof SqlSelect select
                && tables(select.getFrom(), name.getSimple()::equals) > 1;
    return SyntaxTrees.firstCall(step, joins) != null;
  }

  /** How often a tree has this name as a table. */
  static int mentions(@Nullable SqlNode node, SqlIdentifier name) {
    return mentions(node, name, name.getSimple()::equals);
  }

  private static int mentions(@Nullable SqlNode node, SqlIdentifier name, Predicate<String> isIt) {
    if (node instanceof SqlWith with
        && with.withList.stream()
            .map(SqlWithItem.class::cast)
            .anyMatch(item -> !item.name.equals(name) && item.name.names.equals(name.names))) {
      return 0;
    }
    int own =
        node instanceof SqlSelect select
            ? tables(select.getFrom(), isIt)
            : node != null && node.getKind() == SqlKind.EXPLICIT_TABLE ? tables(node, isIt) : 0;
    return own
        + SyntaxTrees.children(node).stream().mapToInt(child -> mentions(child, name, isIt)).sum();
  }

  private static int tables(@Nullable SqlNode from, Predicate<String> isIt) {
    if (from instanceof SqlJoin join) {
      return tables(join.getLeft(), isIt) + tables(join.getRight(), isIt);
    } else if (from instanceof SqlIdentifier table) {
      return table.isSimple() && isIt.test(table.getSimple()) ? 1 : 0;
    }
    boolean wraps =
        from instanceof SqlCall call
            && call.operandCount() > 0
            && (call.getKind() == SqlKind.EXPLICIT_TABLE || !call.isA(SqlKind.QUERY))
            && call.getKind() != SqlKind.UNNEST;
    return wraps && from instanceof SqlCall call ? tables(call.operand(0), isIt) : 0;
  }
}
