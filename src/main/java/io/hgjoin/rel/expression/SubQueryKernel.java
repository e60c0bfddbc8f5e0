package io.hgjoin.rel.expression;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchBuffer;
import io.hgjoin.batch.BatchCollector;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.ListValues;
import io.hgjoin.batch.column.ConstantValues;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.operator.key.Buckets;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.exec.ValueTypes;
import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.nested.SubQueryPlan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexCall;
import org.jspecify.annotations.Nullable;

/**
 * Runs a sub-query for the different outer values of a batch, and hands each row the answer for its
 * own.
 */
final class SubQueryKernel implements Kernel {
  private final SubQuery.Use use;
  private final SubQueryPlan plan;
  private final BiFunction<Batch, QueryRun, Batch> operands;
  private final List<ValueType> types;

  SubQueryKernel(SubQuery query, RexCall call, Kernels kernels) {
    use = query.use();
    plan = kernels.implementor().planOf(query, SubQueryPlan.class);
    plan.source().slots().forEach(kernels.implementor()::reads);
    operands = kernels.compileAll(call.operands);
    types = call.operands.stream().map(operand -> ValueTypes.of(operand.getType())).toList();
  }

  @Override
  public Values apply(Batch batch, QueryRun run) {
    Batch outer = operands.apply(batch, run);
    KeyNumbers sets = new KeyNumbers(types);
    int[] setOf = sets.add(outer);
    BatchStream answers = answers(outer.keep(sets.firstRows(setOf, 0)), run);
    Values bySet =
        switch (use) {
          case EXISTS -> exists(answers, sets.count(), run);
          case SCALAR -> scalars(answers, sets.count(), run);
          case ARRAY, ROWS -> lists(answers, sets.count(), run);
        };
    return sets.count() == batch.size() ? bySet : bySet.pick(setOf, setOf.length);
  }

  /** The sub-query's rows for all sets, each after the number of its set. */
  private BatchStream answers(Batch sets, QueryRun run) {
    BatchSource source = plan.source().code();
    if (plan.slot() != null) {
      Batch numbers =
          new Batch(sets.size(), List.of(new IntValues(RowNumbers.range(0, sets.size()))));
      return source.open(run.filling(plan.slot(), numbers.beside(sets)));
    }
    IntFunction<Supplier<BatchStream>> answer =
        set ->
            () -> {
              run.workspace().checkpoint();
              Map<String, @Nullable Object> values = new HashMap<>();
              for (int c = 0; c < types.size(); c++) {
                values.put(OuterValue.name(c), sets.column(c).get(set));
              }
              return source
                  .open(run.withParameters(values))
                  .map(
                      rows ->
                          new Batch(rows.size(), List.of(new ConstantValues(set))).beside(rows));
            };
    return BatchStream.concat(IntStream.range(0, sets.size()).mapToObj(answer).iterator());
  }

  private static int[] setsOf(Batch answers) {
    long[] words = Words.of(answers.column(0), answers.size(), ValueType.INT).array();
    return IntStream.range(0, answers.size()).map(row -> (int) words[row]).toArray();
  }

  private static Values exists(BatchStream answers, int setCount, QueryRun run) {
    long[] found = new long[setCount];
    for (Batch batch = answers.next(); batch != null; batch = answers.next()) {
      run.workspace().checkpoint();
      Arrays.stream(setsOf(batch)).forEach(set -> found[set] = 1);
    }
    return new Words(ValueType.BOOLEAN, found, null);
  }

  private static Values scalars(BatchStream answers, int setCount, QueryRun run) {
    int[] rowOf = new int[setCount];
    Arrays.fill(rowOf, -1);
    BatchBuffer values = new BatchBuffer(1, run.workspace().share(), run.workspace());
    for (Batch batch = answers.next(); batch != null; batch = answers.next()) {
      int row = values.size();
      for (int set : setsOf(batch)) {
        if (rowOf[set] >= 0) {
          throw new IllegalStateException("more than one value in agg SINGLE_VALUE");
        }
        rowOf[set] = row++;
      }
      values.add(batch.project(List.of(1)));
    }
    return values.finish().pickOrNull(rowOf, setCount).column(0);
  }

  private Values lists(BatchStream answers, int setCount, QueryRun run) {
    Batch all = new BatchCollector(answers, 1 + plan.width(), run.workspace()).readAll();
    Buckets rows = Buckets.of(setsOf(all), all.size(), setCount);
    return new ListValues(
        rows.start(),
        Arrays.copyOfRange(rows.start(), 1, setCount + 1),
        rows.rows(),
        new Batch(all.size(), all.columns().subList(1, 1 + plan.width())),
        use == SubQuery.Use.ROWS);
  }
}
