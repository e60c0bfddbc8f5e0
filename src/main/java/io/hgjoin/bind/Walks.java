package io.hgjoin.bind;

import static java.util.Objects.requireNonNull;

import io.hgjoin.sql.Unsupported;
import io.hgjoin.sql.parser.SyntaxTrees;
import io.hgjoin.sql.parser.WalkItem;
import io.hgjoin.sql.postgres.PostgresOperators;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Spells SEARCH and CYCLE as plain columns of a recursive query. For {@code CYCLE id SET m USING
 * p}:
 *
 * <pre>
 * SELECT id, FALSE, ARRAY[id] FROM (seed)
 * UNION ALL
 * SELECT id, id = ANY(p), p || id FROM (the step, with r.p, WHERE r.m &lt;&gt; TRUE)
 * </pre>
 *
 * <p>The order of DEPTH FIRST is such a path too, and that of BREADTH FIRST a row of the depth and
 * the keys.
 */
final class Walks {
  private static final String ROWS = "$walk";

  private final WalkItem item;
  private final SqlParserPos pos;
  private final List<String> columns;

  private Walks(WalkItem item) {
    this.item = item;
    pos = item.name.getParserPosition().withQuoting(true);
    columns = List.copyOf(SqlIdentifier.simpleNames(requireNonNull(item.columnList)));
  }

  /** The plain item for one that is a seed and a step, and has a list of columns. */
  static SqlWithItem spell(WalkItem item) {
    return new Walks(item).plain();
  }

  private SqlWithItem plain() {
    if (!item.recursive.booleanValue()) {
      throw Unsupported.at(
          pos, "SEARCH and CYCLE need a recursive query, and " + item.name + " is none.");
    }
    for (SqlIdentifier key : item.keys()) {
      if (!columns.contains(key.getSimple())) {
        throw Unsupported.at(key.getParserPosition(), item.name + " has no column " + key + ".");
      }
    }
    List<String> all = new ArrayList<>(columns);
    for (SqlIdentifier added : item.added()) {
      if (all.contains(added.getSimple())) {
        throw Unsupported.at(
            added.getParserPosition(), item.name + " already has a column " + added + ".");
      }
      all.add(added.getSimple());
    }
    SqlCall union = RecursiveQueries.union(item);
    carry(union.operand(1));
    union.setOperand(0, around(union.operand(0), columns, true));
    union.setOperand(1, around(union.operand(1), all, false));
    return new SqlWithItem(
        pos, item.name, new SqlNodeList(names(all), pos), item.query, item.recursive);
  }

  /** Makes each branch of a step hand on the added columns, and stop where a cycle has closed. */
  private void carry(SqlNode step) {
    if (step.getKind() == SqlKind.UNION) {
      ((SqlCall) step).getOperandList().forEach(this::carry);
      return;
    }
    String self = step instanceof SqlSelect select ? aliasIn(select.getFrom()) : null;
    if (self == null) {
      throw Unsupported.at(
          step.getParserPosition(),
          "With SEARCH or CYCLE, the step must name " + item.name + " in its own FROM clause.");
    }
    SqlSelect select = (SqlSelect) step;
    item.added().forEach(added -> select.getSelectList().add(column(self, added.getSimple())));
    WalkItem.Cycle cycle = item.cycle();
    if (cycle != null) {
      SqlNode open =
          SqlStdOperatorTable.NOT_EQUALS.createCall(
              pos, column(self, cycle.mark().getSimple()), SqlNode.clone(cycle.closed()));
      SqlNode where = select.getWhere();
      select.setWhere(where == null ? open : SqlStdOperatorTable.AND.createCall(pos, where, open));
    }
  }

  private @Nullable String aliasIn(@Nullable SqlNode from) {
    if (from instanceof SqlJoin join) {
      String left = aliasIn(join.getLeft());
      return left != null ? left : aliasIn(join.getRight());
    }
    return from != null
            && SqlUtil.stripAs(from) instanceof SqlIdentifier table
            && table.names.equals(item.name.names)
        ? SqlValidatorUtil.alias(from)
        : null;
  }

  private SqlNode around(SqlNode query, List<String> names, boolean isSeed) {
    SqlNodeList results = new SqlNodeList(pos);
    columns.forEach(name -> results.add(column(ROWS, name)));
    WalkItem.Search search = item.search();
    if (search != null) {
      results.add(
          search.depthFirst()
              ? path(search.order(), search.keys(), isSeed)
              : level(search, isSeed));
    }
    WalkItem.Cycle cycle = item.cycle();
    if (cycle != null) {
      results.add(isSeed ? SqlNode.clone(cycle.open()) : mark(cycle));
      results.add(path(cycle.path(), cycle.keys(), isSeed));
    }
    List<SqlNode> aliased = new ArrayList<>(List.of(query, new SqlIdentifier(ROWS, pos)));
    aliased.addAll(names(names));
    SqlNode from = SqlStdOperatorTable.AS.createCall(pos, aliased);
    return SyntaxTrees.select(pos, results, from);
  }

  private SqlNode path(SqlIdentifier name, List<SqlNode> keys, boolean isSeed) {
    return isSeed
        ? SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR.createCall(pos, key(keys))
        : SqlStdOperatorTable.CONCAT.createCall(pos, column(ROWS, name.getSimple()), key(keys));
  }

  private SqlNode level(WalkItem.Search search, boolean isSeed) {
    SqlNode before =
        new SqlIdentifier(
            List.of(ROWS, search.order().getSimple(), SqlUtil.deriveAliasFromOrdinal(0)), pos);
    List<SqlNode> fields = new ArrayList<>(values(search.keys()));
    fields.add(
        0,
        isSeed
            ? SqlLiteral.createExactNumeric("0", pos)
            : SqlStdOperatorTable.PLUS.createCall(
                pos, before, SqlLiteral.createExactNumeric("1", pos)));
    return SqlStdOperatorTable.ROW.createCall(pos, fields);
  }

  /** A NULL key closes a cycle too, if the path has one. */
  private SqlNode mark(WalkItem.Cycle cycle) {
    SqlNode place =
        requireNonNull(PostgresOperators.named("ARRAY_POSITION"))
            .createCall(pos, column(ROWS, cycle.path().getSimple()), key(cycle.keys()));
    return new SqlCase(
        pos,
        null,
        SqlNodeList.of(SqlStdOperatorTable.IS_NULL.createCall(pos, place)),
        SqlNodeList.of(SqlNode.clone(cycle.open())),
        SqlNode.clone(cycle.closed()));
  }

  private SqlNode key(List<SqlNode> keys) {
    return keys.size() == 1
        ? values(keys).get(0)
        : SqlStdOperatorTable.ROW.createCall(pos, values(keys));
  }

  private List<SqlNode> values(List<SqlNode> keys) {
    return SqlIdentifier.simpleNames(keys).stream().map(name -> column(ROWS, name)).toList();
  }

  private SqlNode column(String table, String name) {
    return new SqlIdentifier(List.of(table, name), pos);
  }

  private List<SqlIdentifier> names(List<String> names) {
    return names.stream().map(name -> new SqlIdentifier(name, pos)).toList();
  }
}
