package io.hgjoin.join.aggregate;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.ConstantValues;
import io.hgjoin.batch.column.NodeValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.StoredValues;
import io.hgjoin.batch.column.Values;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.tally.Counts;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.operator.key.Buckets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates a pattern's matches. The groups are those of one vertex's rows, the <em>home</em>.
 * Where other vertices have keys too, all is done once for each combination of their values.
 */
public final class Aggregation {
  /**
   * What to compute.
   *
   * @param outer whether this is a left outer join of vertices 0 and 1; the keys are then of vertex
   *     0, which is the home
   */
  public record Spec(List<GroupKey> keys, int home, List<Measure> measures, boolean outer) {
    List<GroupKey> keysOf(int vertex) {
      return keys.stream().filter(key -> key.port().vertex() == vertex).toList();
    }
  }

  private final PatternWalk walk;
  private final Spec spec;
  private final int home;
  private final @Nullable Groups groups;
  private @Nullable Values matches;

  private Aggregation(PatternWalk walk, Spec spec) {
    this.walk = walk;
    this.spec = spec;
    home = spec.home();
    if (!spec.keys().isEmpty() && spec.measures().stream().anyMatch(Measure::countsRepeats)) {
      // The counts will be needed, and tell which rows match at no further cost.
      walk.counts(home);
    }
    groups = spec.keys().isEmpty() ? null : Groups.of(walk, spec.keysOf(home), rows(home));
  }

  /** A row for each group: its keys, and then its measures. */
  public static BatchStream run(PatternWalk walk, Spec spec) {
    return run(walk, spec, Map.of());
  }

  /** The same, where the walk holds some keys to one value each. */
  private static BatchStream run(PatternWalk walk, Spec spec, Map<GroupKey, Values> fixed) {
    int vertex =
        spec.keys().stream()
            .filter(key -> key.port().vertex() != spec.home() && !fixed.containsKey(key))
            .mapToInt(key -> key.port().vertex())
            .findFirst()
            .orElse(-1);
    if (vertex < 0) {
      return BatchStream.of(new Aggregation(walk, spec).compute(fixed));
    }
    List<GroupKey> keys = spec.keysOf(vertex);
    Groups values = Groups.of(walk, keys, walk.rows(vertex, true));
    Buckets members = Buckets.of(values.groupOf(), values.rows().length, values.count());
    IntFunction<Supplier<BatchStream>> part =
        value ->
            () -> {
              Map<GroupKey, Values> more = new HashMap<>(fixed);
              for (int k = 0; k < keys.size(); k++) {
                more.put(keys.get(k), new ConstantValues(values.keys().column(k).get(value)));
              }
              int[] chosen = members.rowsOf(value);
              int[] rows = RowNumbers.gather(values.rows(), chosen, chosen.length);
              return run(walk.restrictedTo(vertex, rows), spec, more);
            };
    return BatchStream.concat(IntStream.range(0, values.count()).mapToObj(part).iterator());
  }

  private Batch compute(Map<GroupKey, Values> fixed) {
    List<Values> columns = new ArrayList<>();
    for (GroupKey key : spec.keys()) {
      int own = spec.keysOf(home).indexOf(key);
      columns.add(
          requireNonNull(own < 0 ? fixed.get(key) : requireNonNull(groups).keys().column(own)));
    }
    spec.measures().forEach(measure -> columns.add(compute(measure)));
    return new Batch(groups == null ? 1 : groups.count(), columns);
  }

  private Values compute(Measure measure) {
    if (measure.path() == null && measure.argument().column() == Port.ANY) {
      return spec.outer() ? Summands.counts(sum(padded())) : matches();
    }
    Summands.Arguments arguments = arguments(measure);
    int vertex = arguments.vertex();
    if (measure.function() == Measure.Function.COUNT
        && !measure.distinct()
        && !isPreserved(vertex)
        && arguments.rows().length == argumentRows(measure).length) {
      return matches();
    }
    Summands summands =
        Summands.of(
            measure.function(),
            arguments,
            limit -> walk.matchesAtMost(limit, home),
            walk.workspace());
    Tally tally = summands.tally();
    if (measure.distinct() && !measure.isExtreme()) {
      DistinctValues values = new DistinctValues(walk, arguments, tally);
      return summands.reader().apply(groups == null ? values.total() : values.sum(groups, home));
    }
    int root = groups == null ? vertex : home;
    return summands
        .reader()
        .apply(
            sum(
                isPreserved(vertex)
                    ? tally.times(padded())
                    : walk.carry(new PatternWalk.Seed(vertex, tally), root)));
  }

  private Summands.Arguments arguments(Measure measure) {
    Edge path = measure.path();
    if (path != null) {
      return PathLengths.of(walk, path, home, measure.function() == Measure.Function.MAX);
    }
    int vertex = measure.argument().vertex();
    int[] rows = argumentRows(measure);
    Batch column = new Batch(walk.size(vertex), List.of(walk.column(measure.argument())));
    return Summands.Arguments.of(
        vertex, column.size(), rows, column.keep(rows).column(0), measure.type());
  }

  /** Unless it is a stored column, an argument may fail on rows that match nothing. */
  private int[] argumentRows(Measure measure) {
    int vertex = measure.argument().vertex();
    Values column = walk.column(measure.argument());
    boolean isStored = column instanceof StoredValues || column instanceof NodeValues;
    return isStored && measure.type().isWord() && !measure.distinct()
        ? RowNumbers.range(0, walk.size(vertex))
        : rows(vertex);
  }

  /** Each group's matches, without the rows that an outer join keeps unmatched. */
  private Values matches() {
    if (matches == null) {
      matches = Summands.counts(sum(walk.counts(home)));
    }
    return matches;
  }

  private Tally sum(Tally byRow) {
    if (groups != null) {
      return groups.sum(byRow);
    }
    Tally total = byRow.blank(1);
    if (byRow instanceof Counts counts) {
      ((Counts) total).add(0, counts.total());
      return total;
    }
    for (int row = 0; row < byRow.size(); row++) {
      total.add(0, byRow, row, 1);
    }
    return total;
  }

  private boolean isPreserved(int vertex) {
    return spec.outer() && vertex == 0;
  }

  /** The rows that an outer join makes of each that it preserves. */
  private Counts padded() {
    Counts counts = walk.counts(0);
    Counts padded = new Counts(counts.size());
    Arrays.setAll(padded.words(), row -> counts.isEmpty(row) ? 1 : counts.get(row));
    return padded;
  }

  private int[] rows(int vertex) {
    return isPreserved(vertex) ? RowNumbers.range(0, walk.size(vertex)) : walk.rows(vertex, true);
  }
}
