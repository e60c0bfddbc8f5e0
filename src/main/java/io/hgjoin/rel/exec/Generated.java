package io.hgjoin.rel.exec;

import io.hgjoin.batch.BatchStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.sql.validate.SqlConformance;

/** A tree of Calcite's own operators, compiled to run by itself. Threads may share it. */
public final class Generated implements BatchSource {
  private final Map<String, Object> stash = new HashMap<>();
  private final Bindable<?> bindable;
  private final int width;

  /** Compiles a tree whose rows are arrays or, where there is one column, its values. */
  public Generated(EnumerableRel root, SqlConformance conformance) {
    stash.put("_conformance", conformance);
    bindable =
        EnumerableInterpretable.toBindable(
            stash, null, new Cancellable(root), EnumerableRel.Prefer.ARRAY);
    width = root.getRowType().getFieldCount();
  }

  /** Starts it, with further variables that its code may ask the context for. */
  public Enumerator<?> start(DataContext context, Map<String, Object> variables) {
    return bindable
        .bind(new InnerContext(new InnerContext(context, stash), variables))
        .enumerator();
  }

  @Override
  public BatchStream open(QueryRun run) {
    return new EnumeratedRows(start(run.context(), Map.of()), width, width != 1, run);
  }
}
