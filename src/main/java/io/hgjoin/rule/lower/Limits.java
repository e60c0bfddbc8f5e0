package io.hgjoin.rule.lower;

import static io.hgjoin.rule.logical.Algebra.withInputs;

import com.google.common.collect.RangeSet;
import io.hgjoin.rel.ColumnTable;
import io.hgjoin.rel.HgFilter;
import io.hgjoin.rel.HgProject;
import io.hgjoin.rel.HgTableScan;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.filter.RowFilter;
import io.hgjoin.rel.relational.HgHashJoin;
import io.hgjoin.rel.relational.HgScan;
import io.hgjoin.rel.relational.HgSetOp;
import io.hgjoin.rel.relational.HgSlices;
import io.hgjoin.rel.relational.HgUnnest;
import io.hgjoin.rel.relational.HgWindow;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/** Tells physical operators that only their first rows are wanted. */
final class Limits {
  /** A table of fewer rows is filtered in one go. */
  private static final int LEAST_SLICED = 1 << 13;

  private Limits() {}

  /** The input of a LIMIT, in which no filter reads more of a table than it is asked for. */
  static RelNode stoppingEarly(RelNode rel) {
    if (rel instanceof HgFilter filter && isLargeTable(filter.getInput())) {
      return hasLookUp(filter) ? rel : withInputs(rel, List.of(new HgSlices(filter.getInput())));
    }
    List<RelNode> inputs = new ArrayList<>(rel.getInputs());
    if (rel instanceof HgSetOp) {
      inputs.replaceAll(Limits::stoppingEarly);
    } else if (rel instanceof HgProject
        || rel instanceof HgFilter
        || rel instanceof HgUnnest
        || (rel instanceof HgHashJoin join && join.streams())) {
      inputs.set(0, stoppingEarly(inputs.get(0)));
    }
    return withInputs(rel, inputs);
  }

  private static boolean isLargeTable(RelNode rel) {
    return rel instanceof HgProject project
        ? isLargeTable(project.getInput())
        : (rel instanceof HgTableScan || rel instanceof HgScan)
            && RowEstimate.of(rel) >= LEAST_SLICED;
  }

  private static boolean hasLookUp(HgFilter filter) {
    return comparisons(filter.getCondition(), filter)
        .anyMatch(comparison -> isIndexed(filter.getInput(), comparison.field()));
  }

  private static boolean isIndexed(RelNode rel, int field) {
    if (rel instanceof HgProject project) {
      return project.getProjects().get(field) instanceof RexInputRef ref
          && isIndexed(project.getInput(), ref.getIndex());
    }
    ColumnTable table = rel instanceof HgScan scan ? scan.columns() : ((HgTableScan) rel).nodes();
    return table != null && table.columns().column(field).lookup() != null;
  }

  /** The input of a filter, in which a window knows if the filter wants only its first ranks. */
  static RelNode under(RexNode condition, RelNode input) {
    RelNode result = input;
    for (Comparison comparison :
        comparisons(condition, input).filter(each -> each.unknowns().isEmpty()).toList()) {
      RangeSet<Comparable<Object>> ranges = comparison.ranges(unknown -> null);
      if (!ranges.isEmpty()
          && ranges.span().hasUpperBound()
          && (Object) ranges.span().upperEndpoint() instanceof BigDecimal most
          && most.abs().compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) < 0) {
        result = upTo(result, comparison.field(), most.longValue());
      }
    }
    return result;
  }

  private static RelNode upTo(RelNode rel, int field, long most) {
    if (rel instanceof HgProject project
        && Comparison.withoutWidening(project.getProjects().get(field))
            instanceof RexInputRef ref) {
      return withInputs(rel, List.of(upTo(project.getInput(), ref.getIndex(), most)));
    }
    return rel instanceof HgWindow window ? window.upTo(field, most) : rel;
  }

  private static Stream<Comparison> comparisons(RexNode condition, RelNode input) {
    return RowFilter.conjuncts(condition, input.getCluster().getRexBuilder()).stream()
        .map(Comparison::of)
        .filter(Objects::nonNull);
  }
}
