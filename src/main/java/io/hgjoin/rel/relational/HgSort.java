package io.hgjoin.rel.relational;

import com.google.common.math.LongMath;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.operator.Sorting;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.ValueTypes;
import io.hgjoin.rel.expression.Calculation;
import io.hgjoin.rel.expression.Literals;
import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** ORDER BY, OFFSET and LIMIT. With a limit it holds only the rows that may be among the first. */
public final class HgSort extends HgRelational {
  private final List<SortKey> keys;
  private final @Nullable RexNode offset;
  private final @Nullable RexNode fetch;

  public HgSort(
      RelNode input, List<SortKey> keys, @Nullable RexNode offset, @Nullable RexNode fetch) {
    super(input.getCluster(), input.getRowType(), List.of(input));
    this.keys = keys;
    this.offset = offset;
    this.fetch = fetch;
  }

  /** A collation of an input's fields. */
  public static List<SortKey> keys(RelCollation collation, RelNode input) {
    List<ValueType> types = ValueTypes.of(input);
    return collation.getFieldCollations().stream()
        .map(
            key ->
                new SortKey(
                    key.getFieldIndex(),
                    types.get(key.getFieldIndex()),
                    key.getDirection().isDescending(),
                    key.nullDirection == RelFieldCollation.NullDirection.UNSPECIFIED
                        ? key.getDirection().isDescending()
                        : key.nullDirection == RelFieldCollation.NullDirection.FIRST))
        .toList();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSort(sole(inputs), keys, offset, fetch);
  }

  @Override
  public String getRelTypeName() {
    return keys.isEmpty() ? "HgLimit" : "HgSort";
  }

  @Override
  protected double estimate() {
    return fetch instanceof RexLiteral count
        ? Math.min(super.estimate(), (double) count(Literals.value(count), "LIMIT", Long.MAX_VALUE))
        : super.estimate();
  }

  @Override
  protected void describe(RelWriter writer) {
    writer
        .itemIf("keys", Util.commaList(keys), !keys.isEmpty())
        .itemIf("offset", offset, offset != null)
        .itemIf("fetch", fetch, fetch != null);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    implementor.reserve(keys.isEmpty() ? 0 : 1);
    BatchSource source = compileInput(0, implementor);
    Calculation skipped = offset == null ? null : new Calculation(offset, getInput(0), implementor);
    Calculation taken = fetch == null ? null : new Calculation(fetch, getInput(0), implementor);
    List<SortKey> order = keys;
    int width = inputWidth(0);
    return holding(
        (run, allowance) -> {
          long from = count(skipped == null ? null : skipped.constant(run), "OFFSET", 0);
          long to =
              LongMath.saturatedAdd(
                  from, count(taken == null ? null : taken.constant(run), "LIMIT", Long.MAX_VALUE));
          if (from == to) {
            return BatchStream.EMPTY;
          }
          BatchStream rows = source.open(run);
          return Sorting.slice(
              order.isEmpty() ? rows : Sorting.first(rows, width, order, to, allowance), from, to);
        });
  }

  private static long count(@Nullable Object value, String clause, long otherwise) {
    if (value == null) {
      return otherwise;
    }
    BigDecimal count = ValueOrder.decimal(value);
    if (count.signum() < 0) {
      throw new HgJoinException(clause + " cannot be negative, as " + count + " is.");
    }
    return count.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
  }
}
