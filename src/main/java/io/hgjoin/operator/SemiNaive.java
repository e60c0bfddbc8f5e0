package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchBuffer;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.ValueType;
import io.hgjoin.resource.Workspace;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * WITH RECURSIVE. It hands rows on as it finds them, so a LIMIT ends a recursion that has no end.
 *
 * <pre>
 * fresh = seed
 * while fresh has rows: give them; fresh = step(fresh)
 * </pre>
 *
 * <p>Under UNION, a row that came before is dropped, so a walk round a cycle ends.
 */
public final class SemiNaive implements BatchStream {
  private final Function<Batch, BatchStream> step;
  private final UnaryOperator<Batch> fresh;
  private final int width;
  private final Workspace workspace;
  private BatchStream round;
  private BatchBuffer found;

  public SemiNaive(
      BatchStream seed,
      Function<Batch, BatchStream> step,
      List<ValueType> types,
      boolean all,
      Workspace workspace) {
    this.step = step;
    this.fresh = all ? UnaryOperator.identity() : SetOperations.distinct(types, workspace);
    this.width = types.size();
    this.workspace = workspace;
    round = seed;
    found = new BatchBuffer(width, workspace.share(), workspace);
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = round.next();
    while (batch == null && found.size() > 0) {
      workspace.checkpoint();
      round = step.apply(found.finish());
      found = new BatchBuffer(width, workspace.share(), workspace);
      batch = round.next();
    }
    if (batch == null) {
      return null;
    }
    // Values that were still to be fetched would tie each round to all those before it.
    Batch rows = fresh.apply(batch).settled();
    found.add(rows);
    workspace.require(8L * width * found.size(), "One round of a recursion");
    return rows;
  }
}
