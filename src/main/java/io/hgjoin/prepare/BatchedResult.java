package io.hgjoin.prepare;

import java.lang.reflect.Type;
import java.util.List;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.linq4j.EnumerableDefaults;
import org.apache.calcite.prepare.Prepare;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.Bindable;
import org.jspecify.annotations.Nullable;

/** Presents {@link BatchPlan} to Calcite as it expects a compiled plan. */
final class BatchedResult extends Prepare.PreparedResultImpl {
  private final BatchPlan batches;

  BatchedResult(
      BatchPlan batches,
      RelRoot root,
      RelDataType parameters,
      List<? extends @Nullable List<String>> origins) {
    super(root.validatedRowType, parameters, origins, List.of(), root.rel, null, false);
    this.batches = batches;
  }

  @Override
  public Bindable<@Nullable Object> getBindable(Meta.CursorFactory cursors) {
    return context ->
        EnumerableDefaults.take(batches.executable().enumerable(context), batches.limit());
  }

  @Override
  public Type getElementType() {
    return Object[].class;
  }

  @Override
  public String getCode() {
    return "";
  }
}
