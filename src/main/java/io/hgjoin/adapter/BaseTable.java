package io.hgjoin.adapter;

import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.rule.HgJoinRules;
import io.hgjoin.sql.function.GraphTable;
import java.util.List;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalTableScan;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;

/** What all of a graph's tables share. Threads may share each of them. */
public abstract class BaseTable extends AbstractTable
    implements ScannableTable, TranslatableTable, GraphTable {
  static final int MILLISECOND_DIGITS = 3;

  private final GraphIndex index;

  BaseTable(GraphIndex index) {
    this.index = index;
  }

  @Override
  public final GraphIndex index() {
    return index;
  }

  @Override
  public boolean holdsIds(String column) {
    return false;
  }

  /** A plain scan, whose planner learns our rules, whichever driver made it. */
  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    HgJoinRules.register(context.getCluster().getPlanner());
    return LogicalTableScan.create(context.getCluster(), table, context.getTableHints());
  }

  /** A sentence on what the table holds, for SQL tools to show. */
  public abstract String remarks();

  static RelDataTypeFactory.Builder add(RelDataTypeFactory.Builder row, List<Column> columns) {
    for (Column column : columns) {
      ColumnType type = column.type();
      SqlTypeName name = SqlTypeName.valueOf(type.name());
      switch (type) {
        case DECIMAL -> row.add(column.name(), name, column.precision(), column.scale());
        case TIME, TIMESTAMP -> row.add(column.name(), name, MILLISECOND_DIGITS);
        default -> row.add(column.name(), name);
      }
      row.nullable(true);
    }
    return row;
  }
}
