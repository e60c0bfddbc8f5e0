package io.hgjoin.jdbc.statement;

import com.google.common.base.Suppliers;
import io.hgjoin.prepare.Plan;
import io.hgjoin.sql.function.Searches;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;

/** What one run of a plan can ask for. Calcite's clock and schemas are fetched only if it does. */
final class RunContext implements DataContext {
  private final Session session;
  private final Plan plan;
  private final Map<String, @Nullable Object> values;
  private final Supplier<DataContext> calcite;

  RunContext(
      Session session, PinnedPlan pinned, List<@Nullable Object> parameters, Execution execution) {
    this.session = session;
    plan = pinned.plan();
    values = Parameters.bind(plan, parameters);
    values.put(Variable.CANCEL_FLAG.camelName, execution.cancelFlag());
    values.put(Searches.VARIABLE, new Searches());
    calcite = Suppliers.memoize(pinned.schemas()::getDataContext);
  }

  @Override
  public @Nullable Object get(String name) {
    Object value = values.get(name);
    if (value != null || values.containsKey(name)) {
      return value;
    }
    value = plan.internalParameters.get(name);
    return value != null ? value : calcite.get().get(name);
  }

  @Override
  public @Nullable SchemaPlus getRootSchema() {
    return calcite.get().getRootSchema();
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return session.calcite().getTypeFactory();
  }

  @Override
  public QueryProvider getQueryProvider() {
    return session.calcite();
  }
}
