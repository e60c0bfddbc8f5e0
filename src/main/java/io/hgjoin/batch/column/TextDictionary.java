package io.hgjoin.batch.column;

import static java.util.Objects.requireNonNull;

import io.hgjoin.graph.Column;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The different texts of a column, numbered from 0. Threads may share it. */
public final class TextDictionary {
  /** Past so many texts, each is decoded when it is asked for and none is kept. */
  private static final int FEW = 1 << 12;

  /** A column gets codes once queries have read this share of it as keys. */
  private static final int SHARE_READ = 8;

  private final int size;
  private final IntFunction<String> texts;

  private final ToIntFunction<String> codes;
  private volatile int @Nullable [] ranks;

  private TextDictionary(int size, IntFunction<String> texts, ToIntFunction<String> codes) {
    this.size = size;
    this.texts = texts;
    this.codes = codes;
  }

  public static TextDictionary of(List<String> texts) {
    Object2IntOpenHashMap<String> codes = new Object2IntOpenHashMap<>(texts.size());
    codes.defaultReturnValue(-1);
    texts.forEach(text -> codes.put(text, codes.size()));
    return new TextDictionary(texts.size(), texts::get, codes::getInt);
  }

  public int size() {
    return size;
  }

  public String text(int code) {
    return texts.apply(code);
  }

  /** A text's code, or -1 if it is not among these. */
  public int codeOf(String text) {
    return codes.applyAsInt(text);
  }

  /** Each code's place in the order of the texts, if so many rows are worth sorting them all. */
  public int @Nullable [] ranks(int rowsWanted) {
    int[] known = ranks;
    if (known == null && rowsWanted >= Math.min(size / SHARE_READ, FEW)) {
      String[] all = IntStream.range(0, size).mapToObj(texts).toArray(String[]::new);
      int[] order = RowNumbers.range(0, size);
      IntArrays.mergeSort(order, (a, b) -> all[a].compareTo(all[b]));
      known = new int[size];
      for (int rank = 0; rank < size; rank++) {
        known[order[rank]] = rank;
      }
      ranks = known;
    }
    return known;
  }

  /** A whole column's codes, if enough of it has been asked for to be worth a pass over it. */
  static @Nullable Codes codesOf(Column column, int rowsWanted) {
    if (column.size() > Runtime.getRuntime().maxMemory() / 256) {
      return null;
    }
    return column.derived(Demand.class, Demand::new).add(column, rowsWanted);
  }

  /** How much of a column has been asked for. */
  private static final class Demand {
    private long rows;
    private boolean tried;
    private @Nullable Codes codes;

    synchronized @Nullable Codes add(Column column, int more) {
      rows += more;
      if (!tried && rows >= column.size() / SHARE_READ) {
        tried = true;
        codes = encode(column);
      }
      return codes;
    }
  }

  /** Null where the texts are too many to be held at once. */
  private static @Nullable Codes encode(Column column) {
    Object2IntOpenHashMap<Object> codeOf = new Object2IntOpenHashMap<>();
    codeOf.defaultReturnValue(-1);
    IntArrayList firstRows = new IntArrayList();
    long room = Runtime.getRuntime().maxMemory() / 16;
    int[] codes = new int[column.size()];
    for (int row = 0; row < codes.length; row++) {
      Object text = column.get(row);
      codes[row] = text == null ? -1 : codeOf.putIfAbsent(text, firstRows.size());
      if (text != null && codes[row] < 0) {
        codes[row] = firstRows.size();
        firstRows.add(row);
        room -= 64 + text.toString().length();
        if (room < 0) {
          return null;
        }
      }
    }
    int[] first = firstRows.toIntArray();
    IntFunction<String> decode = code -> (String) requireNonNull(column.get(first[code]));
    return new Codes(
        first.length <= FEW
            ? of(IntStream.range(0, first.length).mapToObj(decode).toList())
            : new TextDictionary(first.length, decode, text -> find(text, column, codes)),
        codes);
  }

  /** The look-up is by UTF-8, in which half a surrogate pair is a question mark. */
  private static int find(String text, Column column, int[] codes) {
    int[] rows = column.rowsEqualTo(text);
    return rows.length > 0 && text.equals(column.get(rows[0])) ? codes[rows[0]] : -1;
  }
}
