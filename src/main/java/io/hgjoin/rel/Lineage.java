package io.hgjoin.rel;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Values;
import io.hgjoin.graph.Tag;
import io.hgjoin.rel.expression.Comparison;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** The column of a {@link NodeTable} that a field's values are taken from, for estimates. */
public record Lineage(NodeTable table, int column) {
  private static final int SAMPLE = 1 << 9;

  /** An operator that knows the lineage of its fields. */
  public interface Traceable {
    @Nullable Lineage lineage(int field);
  }

  /** The lineage of an expression over the fields of {@code input}, if it is just one of them. */
  public static @Nullable Lineage of(RexNode expression, RelNode input) {
    return Comparison.withoutWidening(expression) instanceof RexInputRef ref
        ? of(input, ref.getIndex())
        : null;
  }

  public static @Nullable Lineage of(RelNode rel, int field) {
    if (rel instanceof HgTableScan scan) {
      return new Lineage(scan.nodes(), field);
    } else if (rel instanceof RelSubset subset) {
      RelNode original = subset.getOriginal();
      return original == null ? null : of(original, field);
    } else if (rel instanceof Project project) {
      return of(project.getProjects().get(field), project.getInput());
    } else if (rel instanceof Aggregate aggregate) {
      return field < aggregate.getGroupCount()
          ? of(aggregate.getInput(), aggregate.getGroupSet().nth(field))
          : null;
    } else if (rel instanceof Traceable operator) {
      return operator.lineage(field);
    } else if (rel instanceof HgFetch) {
      return ofConcatenation(rel.getInputs().subList(1, rel.getInputs().size()), field);
    }
    boolean concatenates =
        rel instanceof Filter
            || rel instanceof Sort
            || rel instanceof Join
            || rel instanceof HgInput
            || rel instanceof HgOuterJoin;
    return concatenates ? ofConcatenation(rel.getInputs(), field) : null;
  }

  /** The lineage of a field of some inputs side by side. */
  public static @Nullable Lineage ofConcatenation(List<RelNode> inputs, int field) {
    int offset = 0;
    for (RelNode input : inputs) {
      int width = input.getRowType().getFieldCount();
      if (field < offset + width) {
        return of(input, field - offset);
      }
      offset += width;
    }
    return null;
  }

  public boolean isNode() {
    return column == 0;
  }

  /** The table's name. */
  public String name() {
    Tag tag = table.tag();
    return tag == null ? "nodes" : tag.name();
  }

  Values values() {
    return table.columns().column(column);
  }

  int size() {
    return table.columns().size();
  }

  /** All the rows of a small table, or the same random ones each time. */
  int[] sample() {
    int size = size();
    return size <= SAMPLE
        ? IntStream.range(0, size).toArray()
        : new SplittableRandom(size).ints(SAMPLE, 0, size).toArray();
  }

  /** About how many different values the column has. */
  public double distinct() {
    Batch all = table.columns();
    if (isNode()) {
      return all.size();
    }
    int[] rows = sample();
    Set<@Nullable Object> seen = new HashSet<>();
    for (int row : rows) {
      seen.add(all.column(column).get(row));
    }
    return seen.size() <= rows.length / 2
        ? seen.size()
        : (double) all.size() * seen.size() / rows.length;
  }
}
