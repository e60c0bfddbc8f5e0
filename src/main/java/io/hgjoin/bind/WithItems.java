package io.hgjoin.bind;

import static java.util.Objects.requireNonNull;

import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rel.relational.HgRecursion;
import io.hgjoin.rel.relational.HgShared;
import io.hgjoin.rel.relational.HgSlot;
import io.hgjoin.rel.relational.HgWindow;
import io.hgjoin.rule.logical.Algebra;
import java.math.BigDecimal;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sample;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.logical.LogicalMinus;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * Binds each use of a WITH query. A plain one is copied to where it is used; one that is used twice
 * and costs something is shared.
 */
final class WithItems {
  private final Binder binder;
  private final IdentityHashMap<SqlWithItem, HgShared.Name> usedOften = new IdentityHashMap<>();

  /** The recursive items whose step is being bound. */
  private final IdentityHashMap<SqlWithItem, HgSlot> inStep = new IdentityHashMap<>();

  WithItems(Binder binder) {
    this.binder = binder;
  }

  RelNode body(SqlWith with, Environment outer) {
    for (SqlNode node : with.withList) {
      SqlWithItem item = (SqlWithItem) node;
      if (RecursiveQueries.mentions(with, item.name)
              - RecursiveQueries.mentions(item.query, item.name)
          > 1) {
        usedOften.put(item, new HgShared.Name(item.name.getSimple()));
      }
    }
    return binder.query(with.body, outer);
  }

  RelNode use(SqlWithItem item, Environment outer) {
    RelNode rows =
        item.recursive.booleanValue() ? recursion(item, outer) : binder.query(item.query, outer);
    HgShared.Name name = usedOften.get(item);
    return name != null
            && !OuterValue.occursIn(rows)
            && Algebra.anywhere(rows, WithItems::isWorthSharing)
        ? new HgShared(rows, name)
        : rows;
  }

  private static boolean isWorthSharing(RelNode rel) {
    return rel instanceof HgRecursion
        || rel instanceof Aggregate
        || rel instanceof HgWindow
        || rel instanceof Sample
        || (rel instanceof Sort sort && (sort.fetch != null || sort.offset != null))
        || (rel instanceof Filter filter && !RexUtil.isDeterministic(filter.getCondition()))
        || (rel instanceof Project project
            && !project.getProjects().stream().allMatch(RexUtil::isDeterministic));
  }

  /** A recursive item's use of itself: the rows that the last round found. */
  RelNode lastRound(SqlWithItem item) {
    HgSlot slot = requireNonNull(inStep.get(item));
    return slot.copy(slot.getTraitSet(), List.of());
  }

  private RelNode recursion(SqlWithItem item, Environment outer) {
    SqlCall union = RecursiveQueries.union(item);
    RelNode seed = binder.query(union.operand(0), outer);
    RelDataTypeFactory.Builder fields = seed.getCluster().getTypeFactory().builder();
    List<RelDataTypeField> found =
        binder.validator().getValidatedNodeType(union.operand(0)).getFieldList();
    for (RelDataTypeField field : found) {
      String name =
          item.columnList == null
              ? field.getName()
              : item.columnList.get(field.getIndex()).toString();
      fields.add(name, Algebra.nullable(seed.getCluster(), field.getType(), true));
    }
    RelDataType type = fields.uniquify().build();
    HgSlot slot =
        new HgSlot(seed.getCluster(), type, HgSlot.Slot.ofRecursion(item.name.getSimple()));
    inStep.put(item, slot);
    Supplier<RelNode> step = () -> Algebra.retyped(binder.query(union.operand(1), outer), type);
    boolean all = ((SqlSetOperator) union.getOperator()).isAll();
    RelNode rows =
        !all && RecursiveQueries.joinsItself(union.operand(1), item.name)
            ? distinct(
                new HgRecursion(
                    Algebra.retyped(seed, type),
                    Algebra.retyped(grown(item, step), type),
                    slot.slot(),
                    true))
            : new HgRecursion(Algebra.retyped(seed, type), step.get(), slot.slot(), all);
    return Algebra.retyped(rows, binder.rowType(union, List.of(Algebra.types(rows))));
  }

  /**
   * A step that joins the query with itself must pair new rows with old ones too. So each round
   * gives all the rows so far, until one finds none that is new.
   */
  private RelNode grown(SqlWithItem item, Supplier<RelNode> step) {
    RelNode all = LogicalUnion.create(List.of(lastRound(item), step.get()), false);
    RelNode fresh = LogicalMinus.create(List.of(step.get(), lastRound(item)), false);
    RelNode any =
        Algebra.sort(
            fresh, RelCollations.EMPTY, null, Algebra.rex(all).makeExactLiteral(BigDecimal.ONE));
    RelNode joined = Algebra.join(all, any, JoinRelType.INNER, List.of());
    return Algebra.project(joined, Algebra.fields(joined, 0, Algebra.width(all)));
  }

  private static RelNode distinct(RelNode rows) {
    return AggregateCalls.aggregate(rows, ImmutableBitSet.range(Algebra.width(rows)), List.of());
  }
}
