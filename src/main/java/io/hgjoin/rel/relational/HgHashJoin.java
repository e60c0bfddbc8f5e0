package io.hgjoin.rel.relational;

import io.hgjoin.batch.BatchStream;
import io.hgjoin.operator.join.HeldSide;
import io.hgjoin.operator.join.JoinSpec;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.filter.RowFilter;
import io.hgjoin.resource.Allowance;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.metadata.RelMdUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * A join that holds its second input in a hash table, sorted by a column if that has bounds. With
 * neither keys nor bounds it tests every pair.
 */
public final class HgHashJoin extends HgRelational {
  /** The share of the pairs that a bound is taken to leave. */
  private static final double WITHIN_BOUND = 0.5;

  private final JoinSpec spec;
  private final RexNode rest;

  /** A join with a further condition, which may be TRUE. */
  public HgHashJoin(RelNode streamed, RelNode held, JoinSpec spec, RexNode rest) {
    super(streamed.getCluster(), rowType(streamed, held, spec.kind()), List.of(streamed, held));
    this.spec = spec;
    this.rest = rest;
  }

  private static RelDataType rowType(RelNode streamed, RelNode held, JoinSpec.Kind kind) {
    return kind.givesOnlyHeld()
        ? held.getRowType()
        : SqlValidatorUtil.deriveJoinRowType(
            streamed.getRowType(),
            held.getRowType(),
            JoinRelType.valueOf(kind.name()),
            streamed.getCluster().getTypeFactory(),
            null,
            List.of());
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgHashJoin(inputs.get(0), inputs.get(1), spec, rest);
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    RexNode changed = rest.accept(shuttle);
    return changed.equals(rest) ? this : new HgHashJoin(getInput(0), getInput(1), spec, changed);
  }

  /** Whether the first rows come before the streamed input has ended. */
  public boolean streams() {
    return !spec.kind().givesOnlyHeld();
  }

  @Override
  public @Nullable Lineage lineage(int field) {
    return streams() ? super.lineage(field) : Lineage.of(getInput(1), field);
  }

  @Override
  protected double estimate() {
    double left = RowEstimate.of(getInput(0));
    double right = RowEstimate.of(getInput(1));
    double values = 1;
    for (JoinSpec.Key key : spec.keys()) {
      values =
          Math.max(
              values,
              Math.max(
                  RowEstimate.distinct(getInput(0), key.probed()),
                  RowEstimate.distinct(getInput(1), key.held())));
    }
    double pairs =
        left
            * right
            / values
            * Math.pow(WITHIN_BOUND, spec.bounds().size())
            * RelMdUtil.guessSelectivity(rest);
    return switch (spec.kind()) {
      case INNER -> pairs;
      case LEFT -> Math.max(pairs, left);
      case RIGHT -> Math.max(pairs, right);
      case FULL -> Math.max(pairs, Math.max(left, right));
      case SEMI -> Math.min(left, pairs);
      case ANTI -> Math.max(left / 2, left - pairs);
      case RIGHT_SEMI -> Math.min(right, pairs);
      case RIGHT_ANTI -> Math.max(right / 2, right - pairs);
    };
  }

  @Override
  protected void describe(RelWriter writer) {
    List<String> keys =
        spec.keys().stream()
            .map(key -> show(key.probed(), key.joinsNulls() ? "<=>" : "=", key.held()))
            .toList();
    List<String> bounds =
        spec.bounds().stream()
            .map(
                bound ->
                    show(
                        bound.probed(),
                        (bound.isLower() ? "<" : ">") + (bound.isInclusive() ? "=" : ""),
                        bound.held()))
            .toList();
    writer
        .item("type", spec.kind().name().toLowerCase(Locale.ROOT))
        .itemIf("keys", String.join(", ", keys), !keys.isEmpty())
        .itemIf("bounds", String.join(", ", bounds), !bounds.isEmpty())
        .itemIf("condition", rest, !rest.isAlwaysTrue());
  }

  private String show(int probed, String operator, int held) {
    return "$" + probed + " " + operator + " $" + (inputWidth(0) + held);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    implementor.reserve(1);
    BatchSource streamed = compileInput(0, implementor);
    Implementor.Tracked<BatchSource> held = implementor.track(() -> compileInput(1, implementor));
    RowFilter filter = rest.isAlwaysTrue() ? null : new RowFilter(rest, this, implementor);
    JoinSpec join = spec;
    Function<QueryRun, HeldSide> read =
        scope -> {
          Allowance allowance = scope.workspace().allowance(held);
          return new HeldSide(held.code().open(scope), join, allowance);
        };
    return run -> {
      boolean isKept = run.outlasts(held.slots());
      HeldSide side = isKept ? run.keep(held, held.slots(), read) : read.apply(run);
      BatchStream rows =
          side.join(streamed.open(run), filter == null ? null : pairs -> filter.rows(pairs, run));
      return isKept ? rows : rows.onEnd(side::release);
    };
  }
}
