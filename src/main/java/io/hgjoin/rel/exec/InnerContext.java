package io.hgjoin.rel.exec;

import io.hgjoin.sql.function.Searches;
import java.util.Map;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;

/** A run's context with some more variables. */
record InnerContext(DataContext outer, Map<String, ? extends @Nullable Object> variables)
    implements DataContext {
  @Override
  public @Nullable Object get(String name) {
    if (name.equals(Searches.VARIABLE)) {
      return Searches.of(outer);
    }
    return variables.containsKey(name) ? variables.get(name) : outer.get(name);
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
