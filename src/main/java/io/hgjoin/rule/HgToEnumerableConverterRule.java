package io.hgjoin.rule;

import io.hgjoin.rel.HgRel;
import io.hgjoin.rel.HgToEnumerableConverter;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.convert.ConverterRule;

/** Lets Calcite's own operators read ours. */
final class HgToEnumerableConverterRule extends ConverterRule {
  HgToEnumerableConverterRule() {
    super(
        Config.INSTANCE.withConversion(
            HgRel.class,
            HgRel.CONVENTION,
            EnumerableConvention.INSTANCE,
            "HgToEnumerableConverterRule"));
  }

  @Override
  public RelNode convert(RelNode rel) {
    return new HgToEnumerableConverter(rel);
  }
}
