package io.hgjoin.rel.exec;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.Values;
import io.hgjoin.sql.function.Searches;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.validate.SqlConformance;
import org.jspecify.annotations.Nullable;

/** A tree of Calcite's own operators, compiled to run by itself. Threads may share it. */
public final class Generated implements BatchSource {
  private static final int BATCH = 1 << 10;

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
    return bindable.bind(new Context(context, stash, variables)).enumerator();
  }

  @Override
  public BatchStream open(QueryRun run) {
    Enumerator<?> rows = start(run.context(), Map.of());
    run.closeLater(rows);
    return new BatchStream() {
      private boolean ended;

      @Override
      public @Nullable Batch next() {
        List<@Nullable Object> batch = new ArrayList<>();
        while (!ended && batch.size() < BATCH) {
          run.workspace().checkpoint();
          ended = !rows.moveNext();
          if (!ended) {
            batch.add(rows.current());
          }
        }
        return batch.isEmpty() ? null : toTable(batch);
      }
    };
  }

  private Batch toTable(List<@Nullable Object> rows) {
    List<Values> columns = new ArrayList<>();
    for (int c = 0; c < width; c++) {
      int column = c;
      columns.add(
          width == 1
              ? rows::get
              : row -> rows.get(row) instanceof Object[] all ? all[column] : null);
    }
    return new Batch(rows.size(), columns);
  }

  private record Context(
      DataContext outer, Map<String, Object> stash, Map<String, Object> variables)
      implements DataContext {
    @Override
    public @Nullable Object get(String name) {
      if (name.equals(Searches.VARIABLE)) {
        return Searches.of(outer);
      }
      Object value = variables.getOrDefault(name, stash.get(name));
      return value != null ? value : outer.get(name);
    }

    @Override
    public @Nullable SchemaPlus getRootSchema() {
      return outer.getRootSchema();
    }

    @Override
    public JavaTypeFactory getTypeFactory() {
      return outer.getTypeFactory();
    }

    @Override
    public QueryProvider getQueryProvider() {
      return outer.getQueryProvider();
    }
  }
}
