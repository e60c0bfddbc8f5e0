package io.hgjoin.rel;

import io.hgjoin.rel.pattern.HgOperator;
import org.apache.calcite.rel.RelNode;

/**
 * The estimated rows of an operator. For ours it asks none of Calcite's metadata, whose first use
 * compiles code.
 */
public final class RowEstimate {
  private RowEstimate() {}

  public static double of(RelNode rel) {
    double rows;
    if (rel instanceof HgOperator ours) {
      rows = ours.rows();
    } else if (rel instanceof HgFilter filter) {
      rows = of(filter.getInput()) * filter.selectivity();
    } else if (rel instanceof HgProject project) {
      rows = of(project.getInput());
    } else {
      rows =
          rel instanceof HgTableScan scan
              ? scan.getTable().getRowCount()
              : rel.getCluster().getMetadataQuery().getRowCount(rel);
    }
    return Math.max(1, rows);
  }

  /** About how many different values a field has. */
  public static double distinct(RelNode rel, int field) {
    Lineage lineage = Lineage.of(rel, field);
    return lineage == null ? of(rel) : Math.max(1, Math.min(of(rel), lineage.distinct()));
  }
}
