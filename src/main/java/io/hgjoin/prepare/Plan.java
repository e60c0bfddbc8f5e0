package io.hgjoin.prepare;

import java.util.Objects;
import java.util.Set;
import org.apache.calcite.DataContext;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.jdbc.CalcitePrepare.CalciteSignature;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/** A prepared statement: its columns, its parameters, and how to run it. It holds no result. */
public final class Plan extends Meta.Signature {
  private final CalciteSignature<Object> compiled;
  private final @Nullable BatchPlan batches;
  private final Set<Integer> nodeParameters;
  private final boolean shareable;
  private final @Nullable Replanning replanning;
  private final boolean refreshes;

  Plan(
      CalciteSignature<Object> compiled,
      @Nullable BatchPlan batches,
      Set<Integer> nodeParameters,
      boolean shareable,
      @Nullable Replanning replanning,
      boolean refreshes) {
    super(
        compiled.columns,
        compiled.sql,
        compiled.parameters,
        compiled.internalParameters,
        compiled.cursorFactory,
        compiled.statementType);
    this.compiled = compiled;
    this.batches = batches;
    this.nodeParameters = Set.copyOf(nodeParameters);
    this.shareable = shareable;
    this.replanning = replanning;
    this.refreshes = refreshes;
  }

  /** The type of its rows, which says more than {@link #columns} do. */
  public RelDataType rowType() {
    return Objects.requireNonNull(compiled.rowType);
  }

  /** The faster way to run it, where there is one. */
  public @Nullable BatchPlan batches() {
    return batches;
  }

  /** Where parameters stand for edge types, the faster plans for their values. */
  public @Nullable Replanning replanning() {
    return replanning;
  }

  /** Whether the graph is to be refreshed first, and the statement then planned on that version. */
  public boolean refreshes() {
    return refreshes;
  }

  /** Starts a run. Its rows have the shape that {@link #cursorFactory} gives. */
  public Enumerator<Object> rows(DataContext context) {
    return compiled.enumerable(context).enumerator();
  }

  /** Whether this parameter, counted from 0, stands where a function needs a node. */
  public boolean takesNode(int parameter) {
    return nodeParameters.contains(parameter);
  }

  /** Whether runs may overlap. Those of a recursive WITH may not: they share its work table. */
  boolean isShareable() {
    return shareable;
  }
}
