package io.hgjoin.rule.recursion.edges;

import io.hgjoin.index.Axis;
import io.hgjoin.index.Relation;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.filter.RowFilter;
import io.hgjoin.rel.relational.HgRelational;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * REACHES over a {@link StepGraph} by breadth-first search, which needs no labels. It gives each
 * target once, after its distance; or, searching from each origin apart, once after each origin
 * that reaches it. Nearer targets come first.
 */
public final class HgStepSearch extends HgRelational {
  /** What a search gives. */
  public enum Target {
    /** The key of each vertex that one or more edges lead to. */
    KEY,
    /** Those, and the origin's own at distance 0. */
    KEY_OR_OWN,
    /** The row of each edge that it follows. */
    ROW,
    /** For each vertex that it enters, the row of the first edge that does so. */
    FIRST_ROW;

    public boolean isRow() {
      return this == ROW || this == FIRST_ROW;
    }
  }

  /**
   * What is searched for.
   *
   * @param vertex the origins' field that holds a vertex, an array of them, or NULL
   */
  public record Question(
      StepGraph graph, Moves moves, int vertex, boolean isApart, Target target, int hops) {}

  private final Question question;
  private final RexNode condition;
  private final String over;

  private HgStepSearch(
      RelNode origins, RelDataType type, Question question, RexNode condition, String over) {
    super(origins.getCluster(), type, List.of(origins));
    this.question = question;
    this.condition = condition;
    this.over = over;
  }

  /** A search along the edges whose rows pass a condition, which may be TRUE. */
  public static HgStepSearch of(
      RelNode origins,
      Question question,
      RexNode condition,
      List<? extends Map.Entry<String, RelDataType>> targetFields,
      String over) {
    RelDataTypeFactory.Builder type = origins.getCluster().getTypeFactory().builder();
    if (question.isApart()) {
      type.addAll(origins.getRowType().getFieldList());
    }
    type.add("distance", SqlTypeName.INTEGER).addAll(targetFields);
    return new HgStepSearch(origins, type.uniquify().build(), question, condition, over);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgStepSearch(sole(inputs), getRowType(), question, condition, over);
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    RexNode changed = condition.accept(shuttle);
    return changed.equals(condition)
        ? this
        : new HgStepSearch(getInput(0), getRowType(), question, changed, over);
  }

  /** A guess: one origin finds a sixteenth of the targets, and further ones ever fewer. */
  @Override
  protected double estimate() {
    int all =
        question.target() == Target.ROW
            ? question.graph().rows().size()
            : question.moves().vertexCount();
    return all / 16.0 * (question.isApart() ? Math.sqrt(RowEstimate.of(getInput(0))) : 1);
  }

  @Override
  public @Nullable Lineage lineage(int field) {
    return question.isApart() && field < inputWidth(0) ? Lineage.of(getInput(0), field) : null;
  }

  @Override
  protected void describe(RelWriter writer) {
    Target target = question.target();
    String edges =
        (question.isApart() ? "each seed " : "any seed ")
            + (target == Target.KEY_OR_OWN ? Relation.REACHES_OR_IS : Relation.REACHES)
            + (target == Target.ROW ? " edge" : target == Target.FIRST_ROW ? " row" : " key")
            + (question.hops() == Axis.NO_LIMIT ? "" : " WITHIN " + question.hops());
    writer
        .item("edges", edges)
        .item("over", over)
        .itemIf("condition", condition, !condition.isAlwaysTrue());
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    RowFilter filter =
        condition.isAlwaysTrue() ? null : new RowFilter(condition, this, implementor);
    RelDataType start = getInput(0).getRowType().getFieldList().get(question.vertex()).getType();
    return compile(compileInput(0, implementor), SqlTypeUtil.isArray(start), question, filter);
  }

  private static BatchSource compile(
      BatchSource origins, boolean hasArrays, Question question, @Nullable RowFilter filter) {
    return run ->
        new StepSearch(
            origins.open(run),
            hasArrays,
            question,
            filter == null ? null : rows -> filter.rows(rows, run),
            run.workspace());
  }
}
