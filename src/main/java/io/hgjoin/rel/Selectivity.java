package io.hgjoin.rel;

import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.filter.ColumnSearch;
import io.hgjoin.rel.filter.RowFilter;
import java.util.Arrays;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.RelMdUtil;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;

/** Estimates a filter by trying it on the graph's columns, where it can; else Calcite guesses. */
final class Selectivity {
  private Selectivity() {}

  static double of(RexNode condition, RelNode input) {
    double selectivity = 1;
    for (RexNode conjunct : RowFilter.conjuncts(condition, input.getCluster().getRexBuilder())) {
      Comparison comparison = Comparison.of(conjunct);
      Lineage lineage = comparison == null ? null : Lineage.of(input, comparison.field());
      if (comparison == null || lineage == null || lineage.size() == 0) {
        selectivity *= RelMdUtil.guessSelectivity(conjunct);
      } else if (comparison.unknowns().isEmpty()) {
        selectivity *= tried(comparison, lineage);
      } else if (comparison.kind() == SqlKind.EQUALS) {
        selectivity /= lineage.distinct();
      } else {
        selectivity *= RelMdUtil.guessSelectivity(conjunct);
      }
    }
    return selectivity;
  }

  private static double tried(Comparison comparison, Lineage lineage) {
    ColumnSearch search = new ColumnSearch(lineage.values(), comparison.ranges(unknown -> null));
    int[] found = comparison.kind() == SqlKind.EQUALS ? search.lookUp() : null;
    if (found != null) {
      return (double) found.length / lineage.size();
    }
    int[] sample = lineage.sample();
    long passed = Arrays.stream(sample).filter(search.test()).count();
    return passed > 0
        ? (double) passed / sample.length
        : Math.min(0.5 / sample.length, 1 / lineage.distinct());
  }
}
