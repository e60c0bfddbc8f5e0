package io.hgjoin.rel;

import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.rel.exec.Executable;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.Meter;
import java.util.List;
import java.util.Map;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.tree.Blocks;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterImpl;
import org.apache.calcite.sql.validate.SqlConformance;
import org.jspecify.annotations.Nullable;

/** The one way from our convention to Calcite's. */
public final class HgToEnumerableConverter extends ConverterImpl implements EnumerableRel {
  private final @Nullable PlannerOptions options;
  private final Map<RelNode, Meter> meters;

  public HgToEnumerableConverter(RelNode input) {
    this(input, null, Map.of());
  }

  /** A converter whose operators keep to these options, even if there is no pattern among them. */
  public HgToEnumerableConverter(RelNode input, PlannerOptions options) {
    this(input, options, Map.of());
  }

  private HgToEnumerableConverter(
      RelNode input, @Nullable PlannerOptions options, Map<RelNode, Meter> meters) {
    super(
        input.getCluster(),
        ConventionTraitDef.INSTANCE,
        input.getTraitSet().replace(EnumerableConvention.INSTANCE),
        input);
    this.options = options;
    this.meters = meters;
  }

  /** The same over another input, with these meters. */
  public HgToEnumerableConverter over(RelNode other, Map<RelNode, Meter> otherMeters) {
    return new HgToEnumerableConverter(other, options, otherMeters);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    // When a finished plan is prepared again, as by RelRunners, Calcite's field trimmer remakes our
    // scans and projects as logical ones, which nothing would turn back. It has trimmed nothing.
    RelNode remade = sole(inputs);
    return (holdsLogical(remade) && !holdsLogical(getInput())) ? this : over(remade, meters);
  }

  private static boolean holdsLogical(RelNode rel) {
    return rel.getConvention() == Convention.NONE
        || rel.getInputs().stream().anyMatch(HgToEnumerableConverter::holdsLogical);
  }

  /** The operators below, ready to run. A reader that takes batches needs no generated code. */
  public Executable compile(SqlConformance conformance) {
    Implementor implementor = new Implementor(conformance, meters);
    if (options != null) {
      implementor.reserve(0, options);
    }
    return implementor.finish(HgRel.compile(getInput(), implementor));
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    Expression executable =
        implementor.stash(compile(implementor.getConformance()), Executable.class);
    return implementor.result(
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY),
        Blocks.toFunctionBlock(Expressions.call(executable, "enumerable", DataContext.ROOT)));
  }
}
