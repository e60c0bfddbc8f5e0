package io.hgjoin.operator;

import static io.hgjoin.operator.Trial.TRIALS;
import static io.hgjoin.operator.Trial.TYPES;
import static io.hgjoin.operator.Trial.WIDTH;
import static io.hgjoin.operator.Trial.assertSameBag;
import static io.hgjoin.operator.Trial.concat;
import static io.hgjoin.operator.Trial.pick;
import static io.hgjoin.operator.Trial.read;
import static io.hgjoin.operator.Trial.trials;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.ConstantValues;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.operator.aggregate.Accumulator;
import io.hgjoin.operator.aggregate.CountAccumulator;
import io.hgjoin.operator.aggregate.ExtremeAccumulator;
import io.hgjoin.operator.aggregate.HashGroups;
import io.hgjoin.operator.aggregate.ListAccumulator;
import io.hgjoin.operator.aggregate.Reductions;
import io.hgjoin.operator.aggregate.SumAccumulator;
import io.hgjoin.operator.aggregate.Summary;
import io.hgjoin.operator.join.HeldSide;
import io.hgjoin.operator.join.JoinSpec;
import io.hgjoin.operator.key.Cutoffs;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.operator.spill.BoundedKeys;
import io.hgjoin.operator.window.Partitions;
import io.hgjoin.operator.window.Ranking;
import io.hgjoin.operator.window.Windowing;
import io.hgjoin.resource.Allowance;
import io.hgjoin.resource.Workspace;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.util.Util;
import org.junit.jupiter.api.Test;

/** Each operator against a plain loop, in memory and spilling, on one thread and on several. */
class OperatorsTest {
  private static void checkSort(Trial trial, List<List<Object>> rows, long count) {
    List<SortKey> order = trial.order();
    assertThat(read(Sorting.first(trial.stream(rows), WIDTH, order, count, trial.allowance)))
        .isEqualTo(rows.stream().sorted(Trial.comparator(order)).limit(count).toList());
  }

  @Test
  void sortIsStableAndStopsAtItsCount() {
    trials(
        2 * TRIALS,
        trial ->
            checkSort(
                trial,
                trial.rows(1200),
                List.of(1L, 7L, 300L, Long.MAX_VALUE).get(trial.random.nextInt(4))));
  }

  @Test
  void largeInputsAreSharedAmongThreads() {
    try (Trial trial = new Trial(3, 1L << 30);
        Workspace workspace = new Workspace(1L << 30, 3, () -> {})) {
      int size = 140_000;
      long[] keys = trial.random.longs(size, -50_000, 50_000).toArray();
      Batch rows =
          new Batch(
              size,
              List.of(
                  new Words(ValueType.LONG, keys, null), new IntValues(RowNumbers.range(0, size))));
      List<List<Object>> plain = read(BatchStream.of(rows));
      List<SortKey> order = List.of(new SortKey(0, ValueType.LONG, true, true));
      assertThat(
              read(Sorting.first(BatchStream.of(rows), 2, order, size, workspace.allowance(order))))
          .isEqualTo(plain.stream().sorted(Trial.comparator(order)).toList());

      KeyColumns first = KeyColumns.leading(List.of(ValueType.LONG));
      Map<Object, Long> counts =
          plain.stream().collect(Collectors.groupingBy(row -> row.get(0), Collectors.counting()));
      assertSameBag(
          read(
              HashGroups.of(
                  BatchStream.of(rows),
                  first,
                  List.of(summary(CountAccumulator::new, 1, false)),
                  workspace.allowance(first))),
          counts.entrySet().stream()
              .map(group -> List.of(group.getKey(), group.getValue()))
              .toList());

      JoinSpec spec =
          new JoinSpec(
              JoinSpec.Kind.ANTI,
              List.of(new JoinSpec.Key(0, 1, ValueType.LONG, false)),
              List.of(),
              2,
              2);
      assertThat(
              read(
                  new HeldSide(BatchStream.of(rows), spec, workspace.allowance(spec))
                      .join(BatchStream.of(rows), null)))
          .isEqualTo(plain.stream().filter(row -> (Long) row.get(0) < 0).toList());
    }
  }

  @Test
  void distinctKeepsTheFirstRowOfEachKey() {
    trials(
        TRIALS,
        trial -> {
          List<List<Object>> rows = trial.rows(800);
          KeyColumns keys = trial.keys(1);
          Set<List<Object>> seen = new HashSet<>();
          assertSameBag(
              read(BoundedKeys.distinct(trial.stream(rows), keys, 0, trial.allowance)),
              rows.stream().filter(row -> seen.add(pick(row, keys.columns()))).toList());
        });
  }

  private static Summary summary(
      Supplier<Accumulator> accumulator, int column, boolean isDistinct) {
    return new Summary(
        accumulator,
        List.of(column),
        -1,
        isDistinct ? List.of(column) : List.of(),
        isDistinct ? List.of(TYPES.get(column)) : List.of());
  }

  private static <T> List<T> values(List<List<Object>> rows, int column, Class<T> type) {
    return rows.stream().map(row -> type.cast(row.get(column))).filter(Objects::nonNull).toList();
  }

  @Test
  void groupsHaveTheirCountsSumsExtremesAndLists() {
    trials(
        TRIALS,
        trial -> {
          List<List<Object>> rows = trial.rows(600);
          KeyColumns keys = trial.keys(0);
          List<Summary> calls =
              List.of(
                  summary(CountAccumulator::new, 2, false),
                  summary(CountAccumulator::new, 3, true),
                  summary(
                      () ->
                          new SumAccumulator(
                              ValueType.INT, ValueType.LONG, SumAccumulator.Mode.SUM_OR_ZERO),
                      0,
                      true),
                  summary(
                      () ->
                          new SumAccumulator(
                              ValueType.OBJECT, ValueType.OBJECT, SumAccumulator.Mode.SUM),
                      4,
                      false),
                  summary(() -> new ExtremeAccumulator(ValueType.LONG, false), 1, false),
                  summary(
                      () ->
                          new ListAccumulator(
                              1,
                              List.of(),
                              group -> Reductions.join(group, false),
                              trial.workspace),
                      3,
                      false));
          Map<List<Object>, List<List<Object>>> groups =
              new HashMap<>(keys.isEmpty() ? Map.of(List.of(), new ArrayList<>()) : Map.of());
          rows.forEach(
              row ->
                  groups
                      .computeIfAbsent(pick(row, keys.columns()), key -> new ArrayList<>())
                      .add(row));
          List<List<Object>> expected = new ArrayList<>();
          groups.forEach((key, group) -> expected.add(concat(key, summarize(group))));
          assertSameBag(
              read(HashGroups.of(trial.stream(rows), keys, calls, trial.allowance)), expected);
        });
  }

  private static List<Object> summarize(List<List<Object>> group) {
    return Arrays.asList(
        (long) values(group, 2, Double.class).size(),
        values(group, 3, String.class).stream().distinct().count(),
        values(group, 0, Integer.class).stream().distinct().mapToLong(Integer::longValue).sum(),
        values(group, 4, BigDecimal.class).stream().reduce(BigDecimal::add).orElse(null),
        values(group, 1, Long.class).stream().min(Long::compare).orElse(null),
        values(group, 3, String.class).stream().reduce((a, b) -> a + "," + b).orElse(null));
  }

  @Test
  void eachRightRowCancelsOneLeftRow() {
    trials(
        TRIALS,
        trial -> {
          List<List<Object>> left = trial.rows(500);
          List<List<Object>> right = trial.rows(300);
          left.stream().filter(row -> trial.random.nextBoolean()).forEach(right::add);
          boolean intersects = trial.random.nextBoolean();
          Multiset<List<Object>> unused = HashMultiset.create(right);
          assertSameBag(
              read(
                  new SetOperations(TYPES, intersects, trial.allowance)
                      .cancel(trial.stream(left), trial.stream(right))),
              left.stream().filter(row -> unused.remove(row) == intersects).toList());
        });
  }

  @Test
  void ranksUpToACutoffAreThoseOfTheWholePartition() {
    trials(
        TRIALS,
        trial -> {
          List<List<Object>> rows = trial.rows(500);
          KeyColumns keys = trial.keys(0);
          List<SortKey> order = trial.order();
          long most = List.of(1L, 4L, Long.MAX_VALUE).get(trial.random.nextInt(3));
          List<Function<Partitions, Values>> functions =
              List.of(
                  partitions -> Ranking.RANK.compute(partitions, Batch.nulls(0, 0)),
                  partitions -> Ranking.ROW_NUMBER.compute(partitions, Batch.nulls(0, 0)));
          BatchStream likely =
              Cutoffs.filter(trial.stream(rows), keys, order.get(0), most, trial.allowance);
          List<List<Object>> ranked =
              read(new Windowing(WIDTH, keys, order, functions, trial.allowance).over(likely));
          Predicate<List<Object>> isWanted = row -> (Long) row.get(WIDTH) <= most;
          assertSameBag(
              ranked.stream().filter(isWanted).toList(),
              rank(rows, keys, order).stream().filter(isWanted).toList());
        });
  }

  private static List<List<Object>> rank(
      List<List<Object>> rows, KeyColumns keys, List<SortKey> order) {
    Comparator<List<Object>> comparator = Trial.comparator(order);
    List<List<Object>> result = new ArrayList<>();
    for (List<List<Object>> partition :
        rows.stream().collect(Collectors.groupingBy(row -> pick(row, keys.columns()))).values()) {
      partition.sort(comparator);
      for (int i = 0, first = 0; i < partition.size(); i++) {
        first = comparator.compare(partition.get(first), partition.get(i)) == 0 ? first : i;
        result.add(concat(partition.get(i), List.of(first + 1L, i + 1L)));
      }
    }
    return result;
  }

  @Test
  void readersOfASpoolEachGetAllItsRows() {
    trials(
        TRIALS / 2,
        trial -> {
          List<List<Object>> rows = trial.rows(500);
          Spool spool = new Spool(trial.stream(rows), WIDTH, trial.allowance);
          assertThat(read(Sorting.slice(spool.read(), 3, 90)))
              .isEqualTo(rows.stream().limit(90).skip(3).toList());
          assertThat(read(spool.read())).isEqualTo(rows);
          assertThat(read(spool.read())).isEqualTo(rows);
        });
  }

  @Test
  void hugeArraysAreUnnestedASliceAtATime() {
    List<List<Integer>> arrays = List.of(Util.range(40_000), List.of(), Util.range(3));
    List<List<Object>> expected = new ArrayList<>();
    for (int row = 0; row < arrays.size(); row++) {
      for (int element : arrays.get(row)) {
        expected.add(List.of(row, element, element + 1));
      }
      if (arrays.get(row).isEmpty()) {
        expected.add(Arrays.asList(row, null, null));
      }
    }
    Batch input = new Batch(arrays.size(), List.of(row -> row, arrays::get));
    try (Trial trial = new Trial(0)) {
      BatchStream rows =
          Flattening.of(
                  BatchStream.of(input),
                  List.of(new Flattening.Source(1, 0)),
                  true,
                  true,
                  trial.workspace)
              .map(
                  batch -> {
                    assertThat(batch.size()).isLessThanOrEqualTo(Allowance.SLICE_ROWS);
                    return batch.project(List.of(0, 2, 3));
                  });
      assertThat(read(rows)).isEqualTo(expected);
    }
  }

  @Test
  void recursionEndsOnACycleUnderUnion() {
    try (Trial trial = new Trial(0)) {
      Function<Batch, BatchStream> step =
          found ->
              BatchStream.of(
                  new Batch(
                      found.size(),
                      List.of(row -> ((Integer) found.column(0).get(row) + 3) % 1000)));
      BatchStream seed = BatchStream.of(new Batch(1, List.of(new ConstantValues(0))));
      assertThat(
              read(new SemiNaive(seed, step, true, List.of(ValueType.INT), false, trial.allowance)))
          .isEqualTo(IntStream.range(0, 1000).mapToObj(i -> List.of(3 * i % 1000)).toList());
    }
  }

  @Test
  void operatorsShareTheMemoryOfTheirQuery() {
    try (Workspace workspace = new Workspace(64 << 20, 1, () -> {})) {
      Allowance first = workspace.allowance("first");
      Allowance second = workspace.allowance("second");
      assertThat(first.hold(30 << 20)).isTrue();
      assertThat(second.hold(30 << 20)).isFalse();
      assertThatThrownBy(() -> second.require(40 << 20, "A recursion"))
          .hasMessageContainingAll("A recursion", "64 MB", "Raise memory");
      workspace.allowance("first");
      assertThat(second.hold(30 << 20)).isTrue();
    }
  }

  @Test
  void everyOperatorStopsInsideOneHugeBatch() {
    Batch huge = new Batch(Integer.MAX_VALUE, List.of(row -> row));
    KeyColumns keys = KeyColumns.leading(List.of(ValueType.INT));
    List<SortKey> order = List.of(new SortKey(0, ValueType.INT, true, true));
    JoinSpec cross = new JoinSpec(JoinSpec.Kind.INNER, List.of(), List.of(), 1, 1);
    List<Function<Allowance, BatchStream>> operators =
        List.of(
            memory -> Sorting.first(BatchStream.of(huge), 1, order, 5, memory),
            memory -> Sorting.first(BatchStream.of(huge), 1, order, Long.MAX_VALUE, memory),
            memory -> HashGroups.of(BatchStream.of(huge), keys, List.of(), memory),
            memory -> BoundedKeys.distinct(BatchStream.of(huge), keys, 0, memory),
            memory ->
                new SetOperations(keys.types(), true, memory)
                    .cancel(BatchStream.of(huge), BatchStream.of(huge)),
            memory -> new Windowing(1, keys, order, List.of(), memory).over(BatchStream.of(huge)),
            memory -> new Spool(BatchStream.of(huge), 1, memory).read(),
            memory ->
                new HeldSide(BatchStream.of(huge), cross, memory).join(BatchStream.of(huge), null),
            memory ->
                new HeldSide(BatchStream.of(huge.slice(0, 9)), cross, memory)
                    .join(BatchStream.of(huge), null));
    for (Function<Allowance, BatchStream> operator : operators) {
      AtomicInteger polls = new AtomicInteger();
      Runnable checkpoint =
          () -> {
            if (polls.incrementAndGet() > 50) {
              throw new CancellationException();
            }
          };
      try (Workspace workspace = new Workspace(1 << 18, 2, checkpoint)) {
        assertThatThrownBy(() -> operator.apply(workspace.allowance(this)).forEach(batch -> {}))
            .isInstanceOf(CancellationException.class);
      }
    }
  }
}
