package io.hgjoin.operator;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.Codes;
import io.hgjoin.batch.column.Decimals;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.TextDictionary;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.resource.Allowance;
import io.hgjoin.resource.Workspace;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One seeded trial of an operator: random rows, cut into random batches whose columns are held in
 * random ways, and a workspace with a random memory and number of threads.
 *
 * <p>A row's columns are of {@link #TYPES}: an integer, a long, a double, a text and a decimal.
 */
final class Trial implements AutoCloseable {
  static final List<ValueType> TYPES =
      List.of(ValueType.INT, ValueType.LONG, ValueType.DOUBLE, ValueType.OBJECT, ValueType.OBJECT);
  static final int TRIALS = Integer.getInteger("hgjoin.trials", 45);
  static final int WIDTH = TYPES.size();

  private static final int TEXTS = 400;
  private static final List<String> ALPHABET =
      IntStream.range(0, TEXTS)
          .mapToObj(i -> List.of("", "Aa", "BB", "é", "\ud800").get(i % 5) + i / 5)
          .toList();
  private static final List<TextDictionary> DICTIONARIES =
      List.of(TextDictionary.of(ALPHABET), TextDictionary.of(Lists.reverse(ALPHABET)));

  final Random random;
  final Workspace workspace;
  final Allowance allowance;
  private final int variety;
  private final boolean hasNulls;

  Trial(int seed) {
    this(seed, List.of(1L << 11, 1L << 14, 1L << 28).get(seed % 3));
  }

  Trial(int seed, long memory) {
    random = new Random(seed * 7919L);
    workspace = new Workspace(memory, 1 + random.nextInt(3), () -> {});
    allowance = workspace.allowance(this);
    variety = List.of(1, 3, 30, 3000).get(random.nextInt(4));
    hasNulls = random.nextBoolean();
  }

  /** Up to so many rows. */
  List<List<Object>> rows(int most) {
    return exactly(random.nextInt(8) == 0 ? random.nextInt(3) : random.nextInt(most));
  }

  List<List<Object>> exactly(int count) {
    List<List<Object>> rows = new ArrayList<>();
    while (rows.size() < count) {
      rows.add(IntStream.range(0, WIDTH).mapToObj(this::value).toList());
    }
    return rows;
  }

  private Object value(int column) {
    int n = random.nextInt(variety);
    if (hasNulls && random.nextInt(9) == 0) {
      return null;
    }
    return switch (column) {
      case 0 -> n - 1;
      case 1 ->
          n < 3 ? List.of(0L, Long.MAX_VALUE, Long.MIN_VALUE).get(n) : n * 0x9E3779B97F4A7C15L;
      case 2 -> n == 2 ? Double.NaN : (n - 9) / 4.0;
      case 3 -> ALPHABET.get(n % TEXTS);
      default -> BigDecimal.valueOf(n * 37L - 50, 2);
    };
  }

  /** Some different columns. */
  KeyColumns keys(int least) {
    List<Integer> columns = new ArrayList<>(IntStream.range(0, WIDTH).boxed().toList());
    Collections.shuffle(columns, random);
    List<Integer> chosen = columns.subList(0, least + random.nextInt(3));
    return new KeyColumns(chosen, chosen.stream().map(TYPES::get).toList());
  }

  List<SortKey> order() {
    return keys(1).columns().stream()
        .map(c -> new SortKey(c, TYPES.get(c), random.nextBoolean(), random.nextBoolean()))
        .toList();
  }

  /** The twin of an order. */
  @SuppressWarnings("unchecked")
  static Comparator<List<Object>> comparator(List<SortKey> order) {
    Comparator<List<Object>> all = (a, b) -> 0;
    for (SortKey key : order) {
      Comparator<Comparable<Object>> values =
          key.descending() ? Comparator.reverseOrder() : Comparator.naturalOrder();
      all =
          all.thenComparing(
              row -> (Comparable<Object>) row.get(key.column()),
              key.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
    }
    return all;
  }

  BatchStream stream(List<List<Object>> rows) {
    List<Batch> batches = new ArrayList<>();
    int most = random.nextBoolean() ? 4 * rows.size() + 2 : rows.size() / 8 + 2;
    for (int from = 0; from < rows.size(); ) {
      List<List<Object>> some =
          rows.subList(from, Math.min(rows.size(), from + random.nextInt(most)));
      batches.add(
          new Batch(
              some.size(), IntStream.range(0, WIDTH).mapToObj(c -> column(some, c)).toList()));
      from += some.size();
    }
    Iterator<Batch> rest = batches.iterator();
    return () -> rest.hasNext() ? rest.next() : null;
  }

  private Values column(List<List<Object>> rows, int c) {
    int size = rows.size();
    Values boxed = ObjectValues.of(size, row -> rows.get(row).get(c));
    if (random.nextInt(4) == 0) {
      return random.nextBoolean() ? boxed : boxed::get;
    } else if (c == 3) {
      TextDictionary texts = DICTIONARIES.get(random.nextInt(4) / 3);
      return new Codes(
          texts,
          rows.stream()
              .mapToInt(row -> row.get(c) == null ? -1 : texts.codeOf((String) row.get(c)))
              .toArray());
    } else if (c == 4) {
      Values unscaled =
          row -> boxed.get(row) instanceof BigDecimal value ? value.unscaledValue() : null;
      return new Decimals(Words.of(unscaled, size, ValueType.LONG), 2);
    }
    return Words.of(boxed, size, TYPES.get(c));
  }

  static List<List<Object>> read(BatchStream result) {
    List<List<Object>> rows = new ArrayList<>();
    result.forEach(
        batch ->
            IntStream.range(0, batch.size())
                .forEach(row -> rows.add(Arrays.asList(batch.row(row)))));
    assertThat(result.next()).isNull();
    return rows;
  }

  static List<Object> pick(List<Object> row, List<Integer> columns) {
    return columns.stream().map(row::get).toList();
  }

  static List<Object> concat(List<Object> left, List<?> right) {
    return Stream.<Object>concat(left.stream(), right.stream()).toList();
  }

  @Override
  public void close() {
    workspace.close();
  }

  /** Runs the trials, of which some have to spill. */
  static void trials(int count, Consumer<Trial> check) {
    long spilled = 0;
    for (int seed = 0; seed < count; seed++) {
      try (Trial trial = new Trial(seed)) {
        check.accept(trial);
        spilled += trial.workspace.spilledBytes();
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ": " + e, e);
      }
    }
    assertThat(spilled).isPositive();
  }

  static void assertSameBag(List<List<Object>> actual, Collection<List<Object>> expected) {
    assertThat((Object) HashMultiset.create(actual)).isEqualTo(HashMultiset.create(expected));
  }
}
