package io.hgjoin.rel.pattern;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/**
 * A relational expression with any number of inputs that does a job for one pattern. Its terms are
 * for people to read, so an identity of its own tells it from others.
 */
public abstract class HgOperator extends AbstractRelNode {
  private final List<RelNode> inputs;
  private final Object identity;

  protected HgOperator(
      RelOptCluster cluster,
      Convention convention,
      RelDataType type,
      List<RelNode> inputs,
      Object identity) {
    super(cluster, cluster.traitSetOf(convention));
    this.rowType = type;
    this.inputs = new ArrayList<>(inputs);
    this.identity = identity;
  }

  /** The estimated rows, which the cost plugin hands to Calcite. */
  public abstract double rows();

  /** The estimated nanoseconds of this operator alone. */
  public abstract double time();

  /** The bytes that this operator needs, and cannot spill. */
  public double memory() {
    return 0;
  }

  /** Writes what it does, apart from its inputs and its estimate. */
  protected abstract void describe(RelWriter writer);

  @Override
  public final List<RelNode> getInputs() {
    return Collections.unmodifiableList(inputs);
  }

  @Override
  public final void replaceInput(int ordinal, RelNode input) {
    inputs.set(ordinal, input);
    recomputeDigest();
  }

  @Override
  public final RelWriter explainTerms(RelWriter writer) {
    for (int i = 0; i < inputs.size(); i++) {
      writer.input("input#" + i, inputs.get(i));
    }
    describe(writer);
    return writer.item("rows", rows() < 1e15 ? (Object) Math.round(rows()) : (Object) rows());
  }

  @Override
  public final boolean deepEquals(@Nullable Object other) {
    if (!(other instanceof HgOperator that)
        || getClass() != that.getClass()
        || !identity.equals(that.identity)
        || inputs.size() != that.inputs.size()) {
      return false;
    }
    for (int i = 0; i < inputs.size(); i++) {
      if (!inputs.get(i).deepEquals(that.inputs.get(i))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final int deepHashCode() {
    return Objects.hash(getClass(), identity, inputs.stream().map(RelNode::deepHashCode).toList());
  }
}
