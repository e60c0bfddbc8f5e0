package io.hgjoin.rel.relational;

import io.hgjoin.operator.Flattening;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.util.Util;

/**
 * Its input's rows, each beside the elements of its collections. LATERAL is this over a sub-query's
 * array of rows.
 */
public final class HgUnnest extends HgRelational {
  private final Spec spec;

  /**
   * What to unnest.
   *
   * @param added the types of the elements' columns, and of their number if they are {@code
   *     numbered}
   * @param outer whether a row without elements is kept
   */
  public record Spec(
      List<Flattening.Source> sources, List<RelDataType> added, boolean numbered, boolean outer) {
    /** The same for an input whose columns have moved. */
    public Spec map(IntUnaryOperator place) {
      return new Spec(
          sources.stream()
              .map(
                  source ->
                      new Flattening.Source(place.applyAsInt(source.column()), source.fields()))
              .toList(),
          added,
          numbered,
          outer);
    }
  }

  public HgUnnest(RelNode input, Spec spec) {
    super(input.getCluster(), widened(input, spec.added()), List.of(input));
    this.spec = spec;
  }

  public Spec spec() {
    return spec;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgUnnest(sole(inputs), spec);
  }

  @Override
  protected double estimate() {
    return 4 * super.estimate();
  }

  @Override
  protected void describe(RelWriter writer) {
    writer
        .item(
            "of",
            Util.commaList(spec.sources().stream().map(source -> "$" + source.column()).toList()))
        .itemIf("ordinality", true, spec.numbered())
        .itemIf("type", "left", spec.outer());
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    BatchSource source = compileInput(0, implementor);
    List<Flattening.Source> lists = spec.sources();
    boolean numbered = spec.numbered();
    boolean outer = spec.outer();
    return run -> Flattening.of(source.open(run), lists, numbered, outer, run.workspace());
  }
}
