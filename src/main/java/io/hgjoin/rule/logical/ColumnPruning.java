package io.hgjoin.rule.logical;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.filter;
import static io.hgjoin.rule.logical.Algebra.join;
import static io.hgjoin.rule.logical.Algebra.mapInputs;
import static io.hgjoin.rule.logical.Algebra.oneRow;
import static io.hgjoin.rule.logical.Algebra.project;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.sort;
import static io.hgjoin.rule.logical.Algebra.width;

import io.hgjoin.operator.Flattening;
import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rel.relational.HgUnnest;
import io.hgjoin.rel.relational.HgWindow;
import io.hgjoin.rel.walk.AggregateColumn;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.gather.JoinTree;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.util.ImmutableBitSet;

/** Drops the columns that nothing reads, and the sorts whose order nothing sees. */
public final class ColumnPruning {
  /** A relation that has at least the columns that were asked for, and the new place of each. */
  private record Pruned(RelNode rel, IntUnaryOperator place) {
    RexNode map(RexNode expression) {
      return expression.accept(
          new RexShuttle() {
            @Override
            public RexNode visitInputRef(RexInputRef ref) {
              return new RexInputRef(place.applyAsInt(ref.getIndex()), ref.getType());
            }
          });
    }
  }

  private ColumnPruning() {}

  public static RelNode apply(RelNode rel) {
    return whole(rel, true);
  }

  private static RelNode whole(RelNode rel, boolean ordered) {
    return exactly(rel, ImmutableBitSet.range(width(rel)), ordered).rel();
  }

  /** Just those columns, in their order; where none is asked for, a constant. */
  private static Pruned exactly(RelNode rel, ImmutableBitSet needed, boolean ordered) {
    Pruned pruned = prune(rel, needed, ordered);
    List<RexNode> all = fields(rel);
    List<RexNode> kept = needed.asList().stream().map(field -> pruned.map(all.get(field))).toList();
    return new Pruned(
        project(pruned.rel(), kept.isEmpty() ? List.of(zero(rel)) : kept), needed::indexOf);
  }

  private static RexNode zero(RelNode rel) {
    return rex(rel).makeExactLiteral(BigDecimal.ZERO);
  }

  private static Pruned prune(RelNode rel, ImmutableBitSet needed, boolean ordered) {
    if (rel instanceof LogicalProject project) {
      List<RexNode> kept = needed.asList().stream().map(project.getProjects()::get).toList();
      Pruned input = prune(project.getInput(), RelOptUtil.InputFinder.bits(kept, null), ordered);
      List<String> names =
          needed.asList().stream().map(rel.getRowType().getFieldNames()::get).toList();
      return new Pruned(
          kept.isEmpty()
              ? input.rel()
              : project(input.rel(), kept.stream().map(input::map).toList(), names),
          needed::indexOf);
    } else if (rel instanceof LogicalFilter filter) {
      Pruned input =
          prune(
              filter.getInput(), needed.union(Expressions.fields(filter.getCondition())), ordered);
      return new Pruned(
          filter(input.rel(), List.of(input.map(filter.getCondition()))), input.place());
    } else if (rel instanceof LogicalJoin join) {
      return pruneJoin(join, needed, ordered);
    } else if (rel instanceof LogicalAggregate aggregate && Aggregate.isSimple(aggregate)) {
      return pruneAggregate(aggregate, needed);
    } else if (rel instanceof LogicalSort sort) {
      return pruneSort(sort, needed, ordered);
    } else if (rel instanceof LogicalUnion union && union.all) {
      return new Pruned(
          LogicalUnion.create(
              rel.getInputs().stream().map(input -> exactly(input, needed, ordered).rel()).toList(),
              true),
          needed::indexOf);
    } else if (rel instanceof HgWindow window) {
      return pruneWindow(window, needed, ordered);
    } else if (rel instanceof HgUnnest unnest) {
      ImmutableBitSet sources =
          ImmutableBitSet.of(
              unnest.spec().sources().stream().map(Flattening.Source::column).toList());
      int inputWidth = width(rel.getInput(0));
      Pruned input =
          exactly(
              rel.getInput(0),
              needed.intersect(ImmutableBitSet.range(inputWidth)).union(sources),
              ordered);
      return new Pruned(
          new HgUnnest(input.rel(), unnest.spec().map(input.place())),
          field ->
              field < inputWidth
                  ? input.place().applyAsInt(field)
                  : field - inputWidth + width(input.rel()));
    }
    return new Pruned(mapInputs(rel, input -> whole(input, true)), IntUnaryOperator.identity());
  }

  private static Pruned pruneJoin(Join join, ImmutableBitSet needed, boolean ordered) {
    ImmutableBitSet all = needed.union(Expressions.fields(join.getCondition()));
    int leftWidth = width(join.getLeft());
    ImmutableBitSet leftFields = ImmutableBitSet.range(leftWidth);
    Pruned left =
        exactly(join.getLeft(), all.intersect(leftFields), ordered && JoinTree.isSemi(join));
    Pruned right = exactly(join.getRight(), all.except(leftFields).shift(-leftWidth), false);
    Pruned pair =
        new Pruned(
            join,
            field ->
                field < leftWidth
                    ? left.place().applyAsInt(field)
                    : width(left.rel()) + right.place().applyAsInt(field - leftWidth));
    return new Pruned(
        join(left.rel(), right.rel(), join.getJoinType(), List.of(pair.map(join.getCondition()))),
        pair.place());
  }

  private static Pruned pruneAggregate(Aggregate aggregate, ImmutableBitSet needed) {
    ImmutableBitSet kept = needed.union(ImmutableBitSet.range(aggregate.getGroupCount()));
    if (kept.isEmpty()) {
      return new Pruned(oneRow(aggregate.getCluster()), kept::indexOf);
    }
    List<AggregateCall> calls =
        kept.asList().stream()
            .skip(aggregate.getGroupCount())
            .map(field -> aggregate.getAggCallList().get(field - aggregate.getGroupCount()))
            .toList();
    ImmutableBitSet read =
        aggregate
            .getGroupSet()
            .union(placesRead(place -> calls.forEach(call -> AggregateCalls.map(call, place))));
    boolean seesOrder =
        calls.stream()
            .anyMatch(
                call ->
                    !AggregateColumn.KINDS.contains(call.getAggregation().getKind())
                        && call.getCollation().getFieldCollations().isEmpty());
    Pruned input = exactly(aggregate.getInput(), read, seesOrder);
    ImmutableBitSet keys =
        ImmutableBitSet.of(aggregate.getGroupSet().asList().stream().map(read::indexOf).toList());
    return new Pruned(
        AggregateCalls.aggregate(
            input.rel(),
            keys,
            calls.stream().map(call -> AggregateCalls.map(call, input.place())).toList()),
        kept::indexOf);
  }

  /** The columns that something asks the new places of. */
  private static ImmutableBitSet placesRead(Consumer<IntUnaryOperator> mapper) {
    BitSet read = new BitSet();
    mapper.accept(
        field -> {
          read.set(field);
          return field;
        });
    return ImmutableBitSet.fromBitSet(read);
  }

  private static Pruned pruneSort(Sort sort, ImmutableBitSet needed, boolean ordered) {
    if (!ordered && sort.offset == null && sort.fetch == null) {
      return prune(sort.getInput(), needed, false);
    }
    List<RelFieldCollation> keys = sort.getCollation().getFieldCollations();
    Pruned input =
        exactly(
            sort.getInput(),
            needed.union(ImmutableBitSet.of(sort.getCollation().getKeys())),
            keys.isEmpty());
    RelCollation moved =
        RelCollations.of(
            keys.stream()
                .map(key -> key.withFieldIndex(input.place().applyAsInt(key.getFieldIndex())))
                .toList());
    return new Pruned(sort(input.rel(), moved, sort.offset, sort.fetch), input.place());
  }

  private static Pruned pruneWindow(HgWindow window, ImmutableBitSet needed, boolean ordered) {
    int inputWidth = width(window.getInput(0));
    ImmutableBitSet passed = needed.intersect(ImmutableBitSet.range(inputWidth));
    ImmutableBitSet added = needed.except(passed);
    if (added.isEmpty()) {
      return prune(window.getInput(0), needed, ordered);
    }
    HgWindow.Spec all = window.spec();
    HgWindow.Spec spec =
        new HgWindow.Spec(
            all.partition(),
            all.order(),
            added.asList().stream().map(field -> all.calls().get(field - inputWidth)).toList());
    Pruned input =
        exactly(window.getInput(0), passed.union(placesRead(spec::map)), spec.order().isEmpty());
    return new Pruned(
        new HgWindow(input.rel(), spec.map(input.place())),
        field ->
            field < inputWidth
                ? input.place().applyAsInt(field)
                : width(input.rel()) + added.indexOf(field));
  }
}
