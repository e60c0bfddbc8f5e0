package io.hgjoin.rel.relational;

import io.hgjoin.operator.Spool;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;

/**
 * One use of a WITH query that has several. Whichever runs first computes the rows, and the others
 * read them.
 */
public final class HgShared extends HgRelational {
  private final Name name;

  /** Names the shared rows, by its identity. */
  public record Name(String text) {}

  public HgShared(RelNode input, Name name) {
    super(input.getCluster(), input.getRowType(), List.of(input));
    this.name = name;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgShared(sole(inputs), name);
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("name", name.text());
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    Implementor.Tracked<BatchSource> input = implementor.track(() -> compileInput(0, implementor));
    Name key = name;
    int width = inputWidth(0);
    implementor.reserve(1);
    return run ->
        run.keep(
                key,
                input.slots(),
                scope ->
                    new Spool(input.code().open(scope), width, scope.workspace().allowance(key)))
            .read();
  }
}
