package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.IntValues;
import io.hgjoin.batch.ListValues;
import io.hgjoin.batch.RowNumbers;
import io.hgjoin.batch.ValueOrder;
import io.hgjoin.batch.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * UNNEST: repeats each row for each element of its collections. Several are read side by side, and
 * the shorter padded.
 */
public final class Flattening {
  /**
   * A column of arrays, multisets or maps.
   *
   * @param fields how many columns an element gives, if it is a row or a map's entry; else 0
   */
  public record Source(int column, int fields) {}

  private Flattening() {}

  /**
   * The batch's columns, then the elements', then their place from 1 if {@code numbered}.
   *
   * @param outer whether a row with no element is kept, beside NULLs
   */
  public static Batch apply(Batch batch, List<Source> sources, boolean numbered, boolean outer) {
    List<ListValues> lists = sources.stream().map(source -> lists(batch, source)).toList();
    IntArrayList owners = new IntArrayList();
    IntArrayList places = new IntArrayList();
    for (int row = 0; row < batch.size(); row++) {
      int longest = 0;
      for (ListValues list : lists) {
        longest = Math.max(longest, list.to()[row] - list.from()[row]);
      }
      for (int place = longest == 0 && outer ? 0 : 1; place <= longest; place++) {
        owners.add(row);
        places.add(place);
      }
    }
    int size = owners.size();
    Batch result = batch.pick(owners.elements(), size);
    for (ListValues list : lists) {
      int[] elements = new int[size];
      for (int i = 0; i < size; i++) {
        int at = list.from()[owners.getInt(i)] + places.getInt(i) - 1;
        elements[i] =
            places.getInt(i) > 0 && at < list.to()[owners.getInt(i)] ? list.order()[at] : -1;
      }
      result = result.beside(list.elements().pickOrNull(elements, size));
    }
    Values ordinality =
        outer
            ? row -> places.getInt(row) == 0 ? null : places.getInt(row)
            : new IntValues(places.elements());
    return numbered ? result.beside(new Batch(size, List.of(ordinality))) : result;
  }

  private static ListValues lists(Batch batch, Source source) {
    Values column = batch.column(source.column()).computed();
    if (column instanceof ListValues lists && lists.ofRows() == (source.fields() > 0)) {
      return lists;
    }
    int[] from = new int[batch.size()];
    int[] to = new int[batch.size()];
    List<@Nullable Object> all = new ArrayList<>();
    for (int row = 0; row < batch.size(); row++) {
      from[row] = all.size();
      Object value = column.get(row);
      if (value instanceof Map<?, ?> map) {
        map.forEach((key, entry) -> all.add(new Object[] {key, entry}));
      } else if (value != null) {
        all.addAll(ValueOrder.elements(value));
      }
      to[row] = all.size();
    }
    List<Values> columns = new ArrayList<>();
    for (int f = 0; f < Math.max(1, source.fields()); f++) {
      int field = f;
      columns.add(source.fields() == 0 ? all::get : row -> field(all.get(row), field));
    }
    return new ListValues(
        from,
        to,
        RowNumbers.range(0, all.size()),
        new Batch(all.size(), columns),
        source.fields() > 0);
  }

  /** Calcite holds a row of one field as that field's value, at times. */
  private static @Nullable Object field(@Nullable Object row, int field) {
    return row instanceof Object[] || row instanceof List
        ? ValueOrder.elements(row).get(field)
        : row;
  }
}
