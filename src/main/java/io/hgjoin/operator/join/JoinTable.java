package io.hgjoin.operator.join;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.operator.key.Buckets;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.operator.key.RowOrder;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.resource.Allowance;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Held rows by their keys and, where the join has bounds, in the order of the bounded column. A
 * whole table that has an index on the key is looked up in that, until it has been probed often
 * enough to be worth hashing. Once {@link #isShareable}, several threads may probe it.
 */
final class JoinTable {
  /** The bytes that it needs for each row, while it is built. */
  static final int ROW_BYTES = 48;

  /** A look-up in an index costs about as much as hashing so many rows. */
  private static final int LOOK_UP_ROWS = 32;

  /**
   * Each probing row matches the held rows at the places from {@code from} to before {@code to}.
   */
  record Candidates(int[] from, int[] to, int[] rows) {}

  /** The bounded column's values, if there is one, lie beside the buckets' rows. */
  private record Hashed(KeyNumbers numbers, Buckets buckets, long[] bounded) {}

  private final Batch rows;
  private final JoinSpec spec;
  private final KeyColumns probed;
  private final Allowance allowance;
  private final Values.@Nullable Lookup lookup;
  private long probes;
  private @Nullable Hashed hashed;

  JoinTable(Batch rows, JoinSpec spec, Allowance allowance) {
    this.rows = rows;
    this.spec = spec;
    this.allowance = allowance;
    probed = spec.probedKeys();
    lookup = heldLookup(rows, spec);
    hashed = lookup == null ? hash() : null;
  }

  /** The index that can answer all of a join's keys and bounds, if the held rows have one. */
  static Values.@Nullable Lookup heldLookup(Batch rows, JoinSpec spec) {
    return spec.keys().size() == 1 && spec.bounds().isEmpty()
        ? lookup(rows.column(spec.keys().get(0).held()), spec.keys().get(0))
        : null;
  }

  private static Values.@Nullable Lookup lookup(Values column, JoinSpec.Key key) {
    Values.Lookup found = column.lookup();
    return found != null && found.type() == key.type() && !key.joinsNulls() ? found : null;
  }

  Batch rows() {
    return rows;
  }

  private Hashed hash() {
    KeyNumbers numbers = new KeyNumbers(probed.types());
    int[] bucketOf = numbers.add(spec.heldKeys().of(rows));
    for (JoinSpec.Key key : spec.keys()) {
      if (!key.joinsNulls()) {
        dropNulls(Words.nullsOf(rows.column(key.held()), rows.size()), bucketOf);
      }
    }
    if (spec.bounds().isEmpty()) {
      return new Hashed(numbers, Buckets.of(bucketOf, rows.size(), numbers.count()), new long[0]);
    }
    JoinSpec.Bound bound = spec.bounds().get(0);
    Words values = Words.of(rows.column(bound.held()), rows.size(), bound.type());
    dropNulls(values.nulls(), bucketOf);
    Buckets buckets = Buckets.of(bucketOf, rows.size(), numbers.count());
    List<SortKey> rising = List.of(new SortKey(0, bound.type(), false, false));
    RowOrder order =
        new RowOrder(new Batch(rows.size(), List.of(values)), rising, allowance.workspace());
    for (int bucket = 0; bucket < numbers.count(); bucket++) {
      order.sort(buckets.rows(), buckets.from(bucket), buckets.to(bucket));
    }
    long[] bounded = new long[buckets.rows().length];
    Arrays.setAll(bounded, place -> bound.type().ordered(values.array()[buckets.rows()[place]]));
    return new Hashed(numbers, buckets, bounded);
  }

  private static void dropNulls(boolean @Nullable [] nulls, int[] bucketOf) {
    for (int row = 0; nulls != null && row < bucketOf.length; row++) {
      if (nulls[row]) {
        bucketOf[row] = KeyNumbers.ABSENT;
      }
    }
  }

  /** Gets ready to be probed by so many more rows. */
  void expect(int more) {
    probes += more;
    long bytes = (long) ROW_BYTES * rows.size();
    if (hashed == null && probes * LOOK_UP_ROWS > rows.size() && bytes <= allowance.limit()) {
      allowance.hold(bytes);
      hashed = hash();
    }
  }

  /** Whether other threads may probe it with the rows of a batch. */
  boolean isShareable(Batch probe) {
    return hashed != null
        && probed.of(probe).isShareable()
        && spec.bounds().stream().allMatch(bound -> probe.column(bound.probed()).isShareable());
  }

  /** Those of a batch's rows that may have a match: fewer, if it is a large table with an index. */
  Batch narrow(Batch probe) {
    if (rows.size() >= probe.size() / LOOK_UP_ROWS) {
      return probe;
    }
    for (JoinSpec.Key key : spec.keys()) {
      Values.Lookup index = lookup(probe.column(key.probed()), key);
      if (index != null) {
        BitSet found = new BitSet();
        Set<Object> asked = new HashSet<>();
        for (int row = 0; row < rows.size(); row++) {
          Object value = rows.column(key.held()).get(row);
          if (value != null && asked.add(value)) {
            Arrays.stream(index.rowsEqualTo().apply(value)).forEach(found::set);
          }
        }
        return probe.keep(found.stream().toArray());
      }
    }
    return probe;
  }

  Candidates find(Batch probe) {
    Hashed table = hashed;
    if (table == null) {
      return lookUp(probe.column(probed.columns().get(0)), probe.size());
    }
    int[] from = table.numbers().find(probed.of(probe));
    int[] to = new int[from.length];
    int[] start = table.buckets().start();
    for (int row = 0; row < from.length; row++) {
      int bucket = from[row];
      from[row] = bucket < 0 ? 0 : start[bucket];
      to[row] = bucket < 0 ? 0 : start[bucket + 1];
    }
    for (JoinSpec.Bound bound : spec.bounds()) {
      Words limits = Words.of(probe.column(bound.probed()), probe.size(), bound.type());
      boolean passesEqual = bound.isLower() != bound.isInclusive();
      int[] moved = bound.isLower() ? from : to;
      for (int row = 0; row < from.length; row++) {
        if (limits.isNull(row)) {
          to[row] = from[row];
        } else {
          long limit = bound.type().ordered(limits.array()[row]);
          moved[row] = search(table.bounded(), from[row], to[row], limit, passesEqual);
        }
      }
    }
    return new Candidates(from, to, table.buckets().rows());
  }

  /**
   * The first place whose value is not below a limit or, if it {@code passesEqual}, is above it.
   */
  private static int search(long[] values, int from, int to, long limit, boolean passesEqual) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] < limit || (passesEqual && values[middle] == limit)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Each different key is looked up once, so no held row is listed twice. */
  private Candidates lookUp(Values keys, int size) {
    int[] from = new int[size];
    int[] to = new int[size];
    IntArrayList found = new IntArrayList();
    Map<Object, Integer> firstWith = new HashMap<>();
    for (int row = 0; row < size; row++) {
      Object value = keys.get(row);
      Integer earlier = value == null ? null : firstWith.putIfAbsent(value, row);
      if (earlier != null) {
        from[row] = from[earlier];
        to[row] = to[earlier];
      } else if (value != null) {
        from[row] = found.size();
        found.addElements(found.size(), requireNonNull(lookup).rowsEqualTo().apply(value));
        to[row] = found.size();
      }
    }
    return new Candidates(from, to, found.elements());
  }
}
