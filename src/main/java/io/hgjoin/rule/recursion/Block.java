package io.hgjoin.rule.recursion;

import io.hgjoin.batch.Batch;
import io.hgjoin.rel.ColumnTable;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.filter.RowFilter;
import io.hgjoin.rel.relational.HgRecursion;
import io.hgjoin.rel.relational.HgSlot;
import io.hgjoin.rel.relational.HgValues;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.recursion.edges.EdgeSource;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.jspecify.annotations.Nullable;

/**
 * A seed or a step as one SELECT: what it joins, on which conditions, and what it gives. The fields
 * of a step's last round come first, and then those of its sources.
 */
final class Block {
  private final List<RelNode> sources = new ArrayList<>();
  private final List<RexNode> conjuncts = new ArrayList<>();
  private final List<RexNode> fields;
  private final HgSlot.@Nullable Slot slot;

  /** Which input of a UNION of two it reads; -1 to take the whole as a source. */
  private int branch;

  private int rounds;
  private int width;

  private Block(RelNode rel, HgSlot.@Nullable Slot slot, int branch) {
    this.slot = slot;
    this.branch = branch;
    width = slot == null ? 0 : Algebra.width(rel);
    fields = add(rel).stream().map(Comparison::withoutWidening).toList();
  }

  static Block ofSeed(HgRecursion recursion) {
    return new Block(recursion.getInput(0), null, -1);
  }

  static Block ofStep(HgRecursion recursion) {
    return new Block(recursion.getInput(1), recursion.slot(), -1);
  }

  /**
   * A step as one SELECT or, where it has a UNION of two, as one for each. Together they give the
   * step's rows, though not as often.
   */
  static List<Block> branchesOf(HgRecursion recursion) {
    RelNode step = recursion.getInput(1);
    // Under UNION ALL a DISTINCT decides how often a row comes.
    RelNode rows = !recursion.isAll() ? withoutDistinct(step) : step;
    Block first = new Block(rows, recursion.slot(), 0);
    return first.branch == 0
        ? List.of(first)
        : List.of(first, new Block(rows, recursion.slot(), 1));
  }

  private static RelNode withoutDistinct(RelNode rel) {
    if (rel instanceof LogicalAggregate distinct
        && Aggregate.isSimple(distinct)
        && distinct.getAggCallList().isEmpty()
        && distinct.getGroupCount() > 0) {
      List<RexNode> fields = Algebra.fields(distinct.getInput());
      return Algebra.projectAs(
          distinct.getInput(),
          distinct.getGroupSet().asList().stream().map(fields::get).toList(),
          rel.getRowType());
    }
    return rel instanceof LogicalProject ? Algebra.mapInputs(rel, Block::withoutDistinct) : rel;
  }

  /** What it joins, besides the last round. */
  List<RelNode> sources() {
    return sources;
  }

  List<RexNode> conjuncts() {
    return conjuncts;
  }

  /** What it gives, without the casts that only widen. */
  List<RexNode> fields() {
    return fields;
  }

  boolean joinsLastRoundOnce() {
    return rounds == 1;
  }

  /** The one table of a graph that it reads, if that is all that it reads. */
  @Nullable ColumnTable onlyTable() {
    return sources.size() == 1 ? EdgeSource.tableOf(sources.get(0)) : null;
  }

  /** The stored values that an expression over a seed's sources takes its own from, if any. */
  @Nullable Batch columnOf(RexNode expression) {
    int place = Expressions.fieldOf(expression);
    for (RelNode source : sources) {
      ColumnTable table = EdgeSource.tableOf(source);
      if (table != null && place >= 0 && place < Algebra.width(source)) {
        return table.columns().project(List.of(place));
      }
      place -= Algebra.width(source);
    }
    return null;
  }

  private List<RexNode> add(RelNode rel) {
    if (rel instanceof LogicalProject project && Expressions.areMovable(project.getProjects())) {
      List<RexNode> below = add(project.getInput());
      return project.getProjects().stream()
          .map(each -> Expressions.substitute(each, below))
          .toList();
    } else if (rel instanceof LogicalFilter filter) {
      return where(filter.getCondition(), add(filter.getInput()), rel);
    } else if (rel instanceof LogicalJoin join && join.getJoinType() == JoinRelType.INNER) {
      List<RexNode> pair = new ArrayList<>(add(join.getLeft()));
      pair.addAll(add(join.getRight()));
      return where(join.getCondition(), pair, rel);
    } else if (rel instanceof LogicalUnion union && union.getInputs().size() == 2 && branch >= 0) {
      RelNode chosen = union.getInput(branch);
      branch = -1;
      return add(chosen);
    } else if (rel instanceof HgValues values
        && values.tuples().size() == 1
        && Expressions.areMovable(List.copyOf(values.tuples().get(0)))) {
      return List.copyOf(values.tuples().get(0));
    } else if (rel instanceof HgSlot round && round.slot().equals(slot)) {
      rounds++;
      return Algebra.fields(rel);
    }
    List<RexNode> own = RexUtil.shift(Algebra.fields(rel), width);
    sources.add(rel);
    width += own.size();
    return own;
  }

  private List<RexNode> where(RexNode condition, List<RexNode> below, RelNode rel) {
    conjuncts.addAll(
        RowFilter.conjuncts(Expressions.substitute(condition, below), Algebra.rex(rel)));
    return below;
  }
}
