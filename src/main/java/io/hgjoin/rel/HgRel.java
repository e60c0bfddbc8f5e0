package io.hgjoin.rel;

import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.Meter;
import io.hgjoin.rel.pattern.Physical;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.rel.RelNode;

/** A relational expression in our calling convention, whose rows come as batches of columns. */
public interface HgRel extends Physical {
  Convention CONVENTION = new Convention.Impl("HGJOIN", HgRel.class);

  /** Compiles this operator; its inputs go through {@link #compile}. */
  BatchSource implement(Implementor implementor);

  /** Compiles an operator of this convention, with its meter if it has one. */
  static BatchSource compile(RelNode operator, Implementor implementor) {
    BatchSource source = ((HgRel) operator).implement(implementor);
    Meter meter = implementor.meter(operator);
    return meter == null ? source : meter.around(source);
  }
}
