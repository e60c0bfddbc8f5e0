package io.hgjoin.bind;

import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rule.logical.ColumnList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;

/** What the columns that an expression names stand for, at one place in a query. */
interface Environment {
  /** Outside the whole statement. */
  Environment NONE =
      (table, field, name) -> {
        throw new LeftToCalcite(name.toString());
      };

  /** A column of a FROM item: a field of the operator's input, or an outer value. */
  RexNode column(SqlValidatorNamespace table, int field, SqlIdentifier name);

  /** The rows of some FROM items side by side, within the queries around them. */
  record Tables(List<SqlValidatorNamespace> tables, List<RexNode> fields, Environment outer)
      implements Environment {
    @Override
    public RexNode column(SqlValidatorNamespace table, int field, SqlIdentifier name) {
      int offset = 0;
      for (SqlValidatorNamespace each : tables) {
        // Calcite copies some sub-queries, as for COALESCE. The copies share their FROM items.
        if (each.equals(table)
            || (each.getNode() != null && each.getNode().equals(table.getNode()))) {
          return fields.get(offset + field);
        }
        offset += each.getRowType().getFieldCount();
      }
      return outer.column(table, field, name);
    }
  }

  /**
   * The edge of a sub-query. Each column that is named across it becomes one of its outer values.
   */
  final class Border implements Environment {
    private final Environment outer;
    private final ColumnList operands = new ColumnList(List.of());

    Border(Environment outer) {
      this.outer = outer;
    }

    @Override
    public RexNode column(SqlValidatorNamespace table, int field, SqlIdentifier name) {
      RexNode value = outer.column(table, field, name);
      return OuterValue.of(operands.placeOf(value), value.getType());
    }

    /** What the outer values are, outside. */
    List<RexNode> operands() {
      return List.copyOf(operands.expressions());
    }
  }
}
