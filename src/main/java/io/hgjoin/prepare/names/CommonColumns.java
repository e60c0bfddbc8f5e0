package io.hgjoin.prepare.names;

import io.hgjoin.sql.parser.SyntaxTrees;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Litmus;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * The columns that USING and NATURAL have merged in one FROM clause. Calcite knows them only in a
 * select list, and there only those of two tables.
 */
final class CommonColumns {
  /** A column, with all the sources that have one of its name. */
  private record Merged(String name, List<FromItem> owners) {}

  /** The owners of which the first that is not NULL gives the value. */
  private final Map<Merged, List<FromItem>> deciders = new LinkedHashMap<>();

  private boolean readsAllOwners;

  /** A merged column is read by its owners' aliases, so a sub-query that has none gets one. */
  static void nameSides(SqlJoin join) {
    if (join.isNatural() || join.getConditionType() == JoinConditionType.USING) {
      join.setLeft(named(join.getLeft()));
      join.setRight(named(join.getRight()));
    }
  }

  private static SqlNode named(SqlNode side) {
    SqlParserPos pos = side.getParserPosition();
    SqlIdentifier alias = new SqlIdentifier("$" + pos.getLineNum() + "_" + pos.getColumnNum(), pos);
    return side.isA(SqlKind.QUERY) ? SqlStdOperatorTable.AS.createCall(pos, side, alias) : side;
  }

  void add(SqlJoin join, List<FromItem> left, List<FromItem> right) {
    List<String> names =
        join.getConditionType() == JoinConditionType.USING
                && join.getCondition() instanceof SqlNodeList using
            ? using.stream().map(name -> Util.last(((SqlIdentifier) name).names)).toList()
            : join.isNatural() ? FromItem.columnsOf(left) : List.of();
    for (String name : names) {
      List<FromItem> ofLeft = deciders(name, left);
      List<FromItem> ofRight = deciders(name, right);
      if (!ofLeft.isEmpty() && !ofRight.isEmpty()) {
        deciders.put(
            new Merged(name, FromItem.owners(name, both(left, right))),
            switch (join.getJoinType()) {
              case RIGHT -> ofRight;
              case FULL -> both(ofLeft, ofRight);
              default -> ofLeft;
            });
      }
    }
  }

  /**
   * From now on a column is read from all its owners, and so has their common type, as a result
   * must. A condition is better off with fewer, since the planner can move it to a table.
   */
  void readAllOwners() {
    readsAllOwners = true;
  }

  /** What a name stands for among these sources, if it is a merged column of named ones. */
  @Nullable SqlNode meaning(String name, List<FromItem> sources, SqlParserPos pos) {
    Merged column = new Merged(name, FromItem.owners(name, sources));
    List<FromItem> few = deciders.get(column);
    return few == null ? null : read(name, readsAllOwners ? column.owners() : few, pos);
  }

  /**
   * A merged column equals that of its one decider, so a query may group by either and use the
   * other. That becomes a key too, which splits no group.
   */
  void completeKeys(SqlSelect select) {
    SqlNodeList keys = select.getGroup();
    if (keys == null) {
      return;
    }
    deciders.forEach(
        (column, few) -> {
          SqlNode own = read(column.name(), few, keys.getParserPosition());
          SqlNode merged = read(column.name(), column.owners(), keys.getParserPosition());
          if (few.size() == 1
              && own != null
              && merged != null
              && has(keys, own) != has(keys, merged)) {
            SqlNode other = has(keys, own) ? merged : own;
            if (uses(select.getSelectList(), other, keys)
                || uses(select.getHaving(), other, keys)) {
              keys.add(other);
            }
          }
        });
  }

  private static boolean has(SqlNodeList keys, SqlNode value) {
    return keys.stream().anyMatch(key -> key.equalsDeep(value, Litmus.IGNORE));
  }

  /** Whether an expression holds a value outside of all keys. */
  private static boolean uses(@Nullable SqlNode node, SqlNode value, SqlNodeList keys) {
    return node != null
        && !has(keys, node)
        && (value.equalsDeep(node, Litmus.IGNORE)
            || SyntaxTrees.children(node).stream().anyMatch(part -> uses(part, value, keys)));
  }

  private static @Nullable SqlNode read(String name, List<FromItem> read, SqlParserPos pos) {
    List<SqlNode> columns =
        read.stream()
            .flatMap(source -> Stream.ofNullable(source.alias()))
            .<SqlNode>map(alias -> new SqlIdentifier(List.of(alias, name), pos))
            .toList();
    if (columns.size() < read.size()) {
      return null;
    }
    return columns.size() == 1
        ? columns.get(0)
        : SqlStdOperatorTable.COALESCE.createCall(pos, columns);
  }

  private List<FromItem> deciders(String name, List<FromItem> side) {
    List<FromItem> owners = FromItem.owners(name, side);
    return owners.size() == 1 ? owners : deciders.getOrDefault(new Merged(name, owners), List.of());
  }

  private static List<FromItem> both(List<FromItem> left, List<FromItem> right) {
    return Stream.concat(left.stream(), right.stream()).toList();
  }
}
