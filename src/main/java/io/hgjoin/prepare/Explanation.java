package io.hgjoin.prepare;

import io.hgjoin.rel.Analysis;
import java.util.List;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.prepare.Prepare;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.sql.SqlExplainFormat;
import org.apache.calcite.sql.SqlExplainLevel;
import org.apache.calcite.sql.validate.SqlConformance;

/**
 * The result of {@code EXPLAIN [ANALYZE] query}: a row for each operator, which a tool's grid can
 * show where it would cut off the single cell of EXPLAIN PLAN.
 */
final class Explanation extends Prepare.PreparedExplain {
  private final RelRoot root;
  private final SqlConformance conformance;
  private final boolean analyzes;

  Explanation(RelRoot root, RelDataType parameters, SqlConformance conformance, boolean analyzes) {
    super(null, parameters, root, SqlExplainFormat.TEXT, SqlExplainLevel.EXPPLAN_ATTRIBUTES);
    this.root = root;
    this.conformance = conformance;
    this.analyzes = analyzes;
  }

  @Override
  public Bindable<String> getBindable(Meta.CursorFactory cursors) {
    if (!analyzes) {
      List<String> lines = getCode().lines().toList();
      return context -> Linq4j.asEnumerable(lines);
    }
    EnumerableRel plan = (EnumerableRel) CheckedSums.in(root.rel);
    return context ->
        Linq4j.asEnumerable(Analysis.run(plan, conformance, context)).select(Object::toString);
  }
}
