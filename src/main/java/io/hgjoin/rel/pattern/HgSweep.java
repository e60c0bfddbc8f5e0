package io.hgjoin.rel.pattern;

import io.hgjoin.join.merge.SortMerge;
import io.hgjoin.join.merge.StepObserver;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.jspecify.annotations.Nullable;

/** HGJoin, T-HGJoin, IT-HGJoin or Bi-HGJoin, as its piece asks. It has an input for each side. */
public final class HgSweep extends HgOperator implements MatchRel {
  private final PlannedStep step;

  public HgSweep(RelOptCluster cluster, List<RelNode> lists, PlannedStep step) {
    super(
        cluster,
        CONVENTION,
        step.pattern().matchType(cluster, step.vertices(step.step().piece())),
        lists,
        step.identity());
    this.step = step;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSweep(getCluster(), inputs, step);
  }

  @Override
  public String getRelTypeName() {
    return step.piece().kind().toString();
  }

  @Override
  public double rows() {
    return step.cost().sweepRows();
  }

  @Override
  public double time() {
    if (!step.fits()) {
      return Double.POSITIVE_INFINITY;
    }
    return step.cost().sweepTime() + (step.isFirst() ? step.cost().outputTime(rows()) : 0);
  }

  @Override
  public double memory() {
    return step.cost().memory();
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("edges", step.pattern().edgeNames(step.step().piece()));
  }

  @Override
  public Compiled implement(Implementor implementor) {
    return implement(implementor, null, implementor.meter(this));
  }

  /** The sweep merged with an earlier result, if there is one, and expanded to rows. */
  Compiled implement(Implementor implementor, @Nullable Compiled earlier, @Nullable Meter meter) {
    Piece piece = step.piece();
    // A run of the earlier result, a block of each IHT, and for several ancestors two tables more.
    implementor.reserve(piece.sides().size() + 1, step.pattern().options());
    StepObserver observer = meter == null ? null : observer(implementor);
    return (vertices, workspace) -> {
      Matches before = earlier == null ? null : earlier.open(vertices, workspace);
      Matches matches = new SortMerge(before, piece, vertices, workspace, observer).expand();
      return meter == null ? matches : meter.around(matches);
    };
  }

  private StepObserver observer(Implementor implementor) {
    List<Meter> inputs = new ArrayList<>();
    List<Meter> lists = new ArrayList<>();
    for (RelNode input : getInputs()) {
      RelNode list = input instanceof HgListFilter ? input.getInput(0) : input;
      inputs.add(Objects.requireNonNull(implementor.meter(input)));
      lists.add(Objects.requireNonNull(implementor.meter(list)));
    }
    // A first sweep is metered from outside, with its expansion.
    Meter own = step.isFirst() ? new Meter() : Objects.requireNonNull(implementor.meter(this));
    return new StepObserver() {
      @Override
      public void listed(int side, int rows, long nanos) {
        lists.get(side).add(rows, nanos);
        if (!lists.get(side).equals(inputs.get(side))) {
          inputs.get(side).add(0, nanos);
        }
        own.add(0, nanos);
      }

      @Override
      public void filtered(int side, int rows, long nanos) {
        inputs.get(side).add(rows, nanos);
        own.add(0, nanos);
      }

      @Override
      public void swept(double rows, long nanos) {
        own.add(rows, nanos);
      }
    };
  }
}
