package io.hgjoin.jdbc.statement;

import io.hgjoin.jdbc.value.CellType;
import io.hgjoin.prepare.Plan;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.rel.type.RelDataType;

/** A plan's columns and parameters. Unlike the plan, it keeps no version of the graph in memory. */
public final class PlanSignature extends Meta.Signature {
  private final RelDataType rowType;
  private final boolean refreshes;

  PlanSignature(Plan plan) {
    super(
        plan.columns, plan.sql, plan.parameters, Map.of(), plan.cursorFactory, plan.statementType);
    rowType = plan.rowType();
    refreshes = plan.refreshes();
  }

  boolean refreshes() {
    return refreshes;
  }

  List<CellType> types() {
    return rowType.getFieldList().stream()
        .map(field -> CellType.of(field.getName(), field.getType()))
        .toList();
  }
}
