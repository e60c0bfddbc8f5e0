package io.hgjoin.rel.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.RangeSet;
import io.hgjoin.array.Longs;
import io.hgjoin.batch.column.Codes;
import io.hgjoin.batch.column.Decimals;
import io.hgjoin.batch.column.NodeValues;
import io.hgjoin.batch.column.PickedValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.StoredValues;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a column whose values lie in some ranges, without boxing where it can. Threads
 * may share it if they may share the column.
 */
public final class ColumnSearch {
  /** Comparing a text's bytes costs so many times less than giving it a code. */
  private static final int CODING = 32;

  private final Values column;
  private final ValueRanges ranges;

  public ColumnSearch(Values column, RangeSet<Comparable<Object>> ranges) {
    this(column, new ValueRanges(ranges));
  }

  ColumnSearch(Values column, ValueRanges ranges) {
    this.column = column;
    this.ranges = ranges;
  }

  /** The rows, rising, if the column is indexed for such a search: ids, and node numbers. */
  public int @Nullable [] lookUp() {
    if (column instanceof NodeValues nodes) {
      long[] bounds = ranges.bounds(0);
      IntArrayList rows = new IntArrayList();
      for (int i = 0; i < bounds.length; i += 2) {
        rows.addElements(
            rows.size(),
            RowNumbers.range(nodes.rank(bounds[i], false), nodes.rank(bounds[i + 1], true)));
      }
      return rows.toIntArray();
    }
    Values.Lookup lookup = column.lookup();
    List<Object> points = lookup == null ? null : ranges.points();
    if (lookup == null || points == null) {
      return null;
    } else if (lookup.type().isWord()) {
      // A point that is no integer has no bounds.
      points = Arrays.stream(ranges.bounds(0)).distinct().<Object>mapToObj(Long::valueOf).toList();
    }
    return points.stream()
        .map(lookup.rowsEqualTo())
        .flatMapToInt(Arrays::stream)
        .sorted()
        .toArray();
  }

  /** The test of one row. */
  public IntPredicate test() {
    return row -> ranges.contains(column.get(row));
  }

  /** Moves those of the first rows that pass to the front, and gives their number. */
  int keep(int[] rows, int count) {
    if (column instanceof StoredValues stored && stored.isFull() && stored.column().hasWords()) {
      long[] bounds = ranges.bounds(stored.column().scale());
      if (bounds.length == 2) {
        return keepBetween(stored.column().cells().words(), bounds[0], bounds[1], rows, count);
      }
    }
    Values values = column.pick(rows, count).computed();
    Decimals numbers = Decimals.of(values, count);
    if (numbers != null) {
      return keepNumbers(numbers.unscaled(), ranges.bounds(numbers.scale()), rows, count);
    }
    List<Object> points = ranges.points();
    if (points != null
        && points.size() == 1
        && points.get(0) instanceof String text
        && PickedValues.sourceOf(values) instanceof StoredValues stored) {
      return keepText(stored, requireNonNull(PickedValues.rowsOf(values)), text, rows, count);
    }
    Codes codes = values.codes(null, count);
    if (codes == null || codes.dictionary().size() > count) {
      return keep(rows, count, i -> ranges.contains(values.get(i)));
    }
    boolean[] passes = new boolean[codes.dictionary().size() + 1];
    for (int code = 0; code < codes.dictionary().size(); code++) {
      passes[code + 1] = ranges.contains(codes.dictionary().text(code));
    }
    return keep(rows, count, i -> passes[codes.array()[i] + 1]);
  }

  private static int keepBetween(Longs words, long low, long high, int[] rows, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      long word = words.get(row);
      rows[kept] = row;
      kept += Long.compareUnsigned(word - low, high - low) <= 0 ? 1 : 0;
    }
    return kept;
  }

  private static int keepNumbers(Words numbers, long[] bounds, int[] rows, int count) {
    long[] words = numbers.array();
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long word = words[i];
      boolean passes;
      if (bounds.length == 2) {
        passes = Long.compareUnsigned(word - bounds[0], bounds[1] - bounds[0]) <= 0;
      } else {
        int found = Arrays.binarySearch(bounds, word);
        passes = found >= 0 || (-found - 1) % 2 == 1;
      }
      rows[kept] = rows[i];
      kept += passes && !numbers.isNull(i) ? 1 : 0;
    }
    return kept;
  }

  /** Keeps the rows that are, at these {@code places} of a stored column, equal to a text. */
  private static int keepText(
      StoredValues stored, int[] places, String text, int[] rows, int count) {
    Codes all = stored.allCodes(count / CODING);
    if (all == null) {
      byte[] utf8 = text.getBytes(UTF_8);
      // Half a surrogate pair has no UTF-8, and equals nothing in a column.
      return text.equals(new String(utf8, UTF_8))
          ? keep(rows, count, i -> stored.column().textEquals(places[i], utf8))
          : 0;
    }
    int code = all.dictionary().codeOf(text);
    int[] codes = all.array();
    int kept = 0;
    for (int i = 0; code >= 0 && i < count; i++) {
      boolean passes = codes[places[i]] == code;
      rows[kept] = rows[i];
      kept += passes ? 1 : 0;
    }
    return kept;
  }

  /** The same for a test of each row's place among them. */
  static int keep(int[] rows, int count, IntPredicate test) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        rows[kept++] = rows[i];
      }
    }
    return kept;
  }
}
