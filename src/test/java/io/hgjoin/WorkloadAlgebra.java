package io.hgjoin;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.tools.RelBuilder;

/**
 * Builds a query of XMark's workload with RelBuilder calls, from the few forms that its SQL takes.
 */
final class WorkloadAlgebra {
  private WorkloadAlgebra() {}

  static RelNode build(String sql, RelBuilder builder, HgGraph graph) {
    List<MatchResult> tables = find("\"(\\w+)\" (\\w+)\\b", sql);
    builder.scan(tables.get(0).group(1)).as(tables.get(0).group(2));
    if (sql.contains("EXISTS")) {
      builder.scan(tables.get(1).group(1)).as(tables.get(1).group(2));
      JoinRelType type = sql.contains("NOT EXISTS") ? JoinRelType.ANTI : JoinRelType.SEMI;
      builder.join(type, conditions(sql, builder, 2, graph));
    } else {
      for (MatchResult table : tables.subList(1, tables.size())) {
        builder.scan(table.group(1)).as(table.group(2)).join(JoinRelType.INNER);
      }
      builder.filter(conditions(sql, builder, 1, graph));
    }
    String select = sql.substring(0, sql.indexOf(" FROM "));
    List<RexNode> nodes =
        find("(\\w+)\\.node", select).stream().map(m -> builder.field(m.group(1), "node")).toList();
    return select.contains("COUNT(*)")
        ? builder.aggregate(builder.groupKey(nodes), builder.count()).build()
        : builder.project(nodes).build();
  }

  private static List<RexNode> conditions(
      String sql, RelBuilder builder, int inputs, HgGraph graph) {
    List<RexNode> conditions = new ArrayList<>();
    for (MatchResult edge : find("(\\w+)\\.node (REACHES|LINKS TO) (\\w+)\\.node", sql)) {
      conditions.add(
          builder.call(
              graph.operator(edge.group(2).replace(' ', '_')),
              builder.field(inputs, edge.group(1), "node"),
              builder.field(inputs, edge.group(3), "node")));
    }
    for (MatchResult id : find("(\\w+)\\.\"id\" = '(\\w+)'", sql)) {
      conditions.add(
          builder.equals(builder.field(inputs, id.group(1), "id"), builder.literal(id.group(2))));
    }
    return conditions;
  }

  private static List<MatchResult> find(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().toList();
  }
}
