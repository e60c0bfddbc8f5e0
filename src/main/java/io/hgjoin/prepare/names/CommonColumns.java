package io.hgjoin.prepare.names;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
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
  private final Map<Merged, List<FromItem>> deciders = new HashMap<>();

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
    deciders.replaceAll((column, few) -> column.owners());
  }

  /** What a name stands for among these sources, if it is a merged column of named ones. */
  @Nullable SqlNode meaning(String name, List<FromItem> sources, SqlParserPos pos) {
    List<FromItem> read =
        deciders.getOrDefault(new Merged(name, FromItem.owners(name, sources)), List.of());
    List<SqlNode> columns =
        read.stream()
            .flatMap(source -> Stream.ofNullable(source.alias()))
            .<SqlNode>map(alias -> new SqlIdentifier(List.of(alias, name), pos))
            .toList();
    if (columns.isEmpty() || columns.size() < read.size()) {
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
