package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.ListValues;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.Values;
import io.hgjoin.resource.Allowance;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * UNNEST: repeats each row for each element of its collections. Several are read side by side, and
 * the shorter padded.
 */
public final class Flattening implements BatchStream {
  /** The rows whose collections are computed and held at once. */
  private static final int MOST_OWNERS = 1 << 12;

  /**
   * A column of arrays, multisets or maps.
   *
   * @param fields how many columns an element gives, if it is a row or a map's entry; else 0
   */
  public record Source(int column, int fields) {}

  private final Batch batch;
  private final List<ListValues> lists = new ArrayList<>();
  private final boolean numbered;
  private final boolean outer;
  private final Workspace workspace;
  private int row;

  /** How many of that row's elements have been handed on. */
  private int done;

  private Flattening(
      Batch batch, List<Source> sources, boolean numbered, boolean outer, Workspace workspace) {
    this.batch = batch;
    this.numbered = numbered;
    this.outer = outer;
    this.workspace = workspace;
    sources.forEach(source -> lists.add(lists(batch, source)));
  }

  /**
   * The input's columns, then the elements', then their place from 1 if {@code numbered}.
   *
   * @param outer whether a row with no element is kept, beside NULLs
   */
  public static BatchStream of(
      BatchStream input,
      List<Source> sources,
      boolean numbered,
      boolean outer,
      Workspace workspace) {
    return input
        .sliced(MOST_OWNERS)
        .flatMap(batch -> new Flattening(batch, sources, numbered, outer, workspace));
  }

  @Override
  public @Nullable Batch next() {
    workspace.checkpoint();
    IntArrayList owners = new IntArrayList();
    IntArrayList places = new IntArrayList();
    while (row < batch.size() && owners.size() < Allowance.SLICE_ROWS) {
      int longest = 0;
      for (ListValues list : lists) {
        longest = Math.max(longest, list.to()[row] - list.from()[row]);
      }
      int last = done + Math.min(longest - done, Allowance.SLICE_ROWS - owners.size());
      for (int place = longest == 0 && outer ? 0 : done + 1; place <= last; place++) {
        owners.add(row);
        places.add(place);
      }
      done = last < longest ? last : 0;
      row += last < longest ? 0 : 1;
    }
    return owners.isEmpty() ? null : rows(owners.elements(), places.elements(), owners.size());
  }

  private Batch rows(int[] owners, int[] places, int size) {
    Batch result = batch.pick(owners, size);
    for (ListValues list : lists) {
      int[] elements = new int[size];
      for (int i = 0; i < size; i++) {
        int at = list.from()[owners[i]] + places[i] - 1;
        elements[i] = places[i] > 0 && at < list.to()[owners[i]] ? list.order()[at] : -1;
      }
      result = result.beside(list.elements().pickOrNull(elements, size));
    }
    Values ordinality = outer ? at -> places[at] == 0 ? null : places[at] : new IntValues(places);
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
