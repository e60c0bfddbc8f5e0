package io.hgjoin.rel;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.Values;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.exec.ValueTypes;
import io.hgjoin.rel.expression.Calculation;
import io.hgjoin.rel.expression.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;

/** Chooses and computes columns. Nothing is fetched or computed until something reads it. */
public final class HgProject extends Project implements HgRel {
  public HgProject(RelNode input, List<? extends RexNode> projects, RelDataType rowType) {
    super(
        input.getCluster(),
        input.getCluster().traitSetOf(CONVENTION),
        List.of(),
        input,
        projects,
        rowType,
        Set.of());
  }

  @Override
  public Project copy(RelTraitSet traits, RelNode input, List<RexNode> projects, RelDataType type) {
    return new HgProject(input, projects, type);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    BatchSource source = HgRel.compile(getInput(), implementor);
    List<BiFunction<Batch, QueryRun, Values>> columns = new ArrayList<>();
    for (RexNode project : getProjects()) {
      RexNode bare = Comparison.withoutWidening(project);
      if (bare instanceof RexInputRef ref
          && ValueTypes.of(ref.getType()) == ValueTypes.of(project.getType())) {
        int field = ref.getIndex();
        columns.add((table, run) -> table.column(field));
      } else {
        columns.add(new Calculation(project, getInput(), implementor)::over);
      }
    }
    return run -> {
      BatchStream batches = source.open(run);
      return () -> {
        Batch batch = batches.next();
        return batch == null
            ? null
            : new Batch(batch.size(), columns.stream().map(c -> c.apply(batch, run)).toList());
      };
    };
  }
}
