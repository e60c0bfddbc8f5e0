package io.hgjoin.rule.recursion.edges;

import io.hgjoin.array.Longs;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.graph.Cells;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.rel.expression.Comparison;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * The vertex that each key stands for. Keys are integers or text, and NULL is none. Threads may
 * share it once it is filled.
 */
public final class VertexNumbers {
  static final int ABSENT = -1;

  private final boolean isText;
  private final Long2IntOpenHashMap integers = new Long2IntOpenHashMap();
  private final Object2IntOpenHashMap<Object> texts = new Object2IntOpenHashMap<>();

  VertexNumbers(boolean isText) {
    this.isText = isText;
    integers.defaultReturnValue(ABSENT);
    texts.defaultReturnValue(ABSENT);
  }

  /** Whether columns of these types hold keys of one kind. */
  public static boolean areAlike(RelDataType a, RelDataType b) {
    return (SqlTypeUtil.isIntType(a) && SqlTypeUtil.isIntType(b))
        || Stream.of(a, b)
            .allMatch(
                type ->
                    type.getSqlTypeName() == SqlTypeName.VARCHAR && Comparison.isPlainText(type));
  }

  int count() {
    return integers.size() + texts.size();
  }

  /** Each row's vertex, where a new key gets the next number; {@link #ABSENT} for NULL. */
  int[] add(Values keys, int size) {
    return number(keys, size, row -> count());
  }

  /** Gives each row's key a vertex, and says whether no key had one. */
  boolean addUnique(Values keys, int size, IntUnaryOperator vertexOfRow) {
    int[] vertices = number(keys, size, vertexOfRow);
    return IntStream.range(0, size)
        .allMatch(row -> vertices[row] == ABSENT || vertices[row] == vertexOfRow.applyAsInt(row));
  }

  /** Each row's vertex, or {@link #ABSENT}. */
  int[] find(Values keys, int size) {
    return number(keys, size, row -> ABSENT);
  }

  private int[] number(Values keys, int size, IntUnaryOperator fresh) {
    int[] vertices = new int[size];
    Words words = isText ? null : Words.of(keys, size, ValueType.LONG);
    for (int row = 0; row < size; row++) {
      Object text = words == null ? keys.get(row) : null;
      if (words == null ? text == null : words.isNull(row)) {
        vertices[row] = ABSENT;
        continue;
      }
      int known = words == null ? texts.getInt(text) : integers.get(words.array()[row]);
      vertices[row] = known != ABSENT ? known : fresh.applyAsInt(row);
      if (vertices[row] != known && words == null) {
        texts.put(text, vertices[row]);
      } else if (vertices[row] != known && words != null) {
        integers.put(words.array()[row], vertices[row]);
      }
    }
    return vertices;
  }

  /** The integer key of each of so many vertices; those past the last key have NULL. */
  Column integerColumn(ColumnType type, int size) {
    long[] words = new long[size];
    integers
        .long2IntEntrySet()
        .fastForEach(entry -> words[entry.getIntValue()] = entry.getLongKey());
    BitSet present = new BitSet();
    present.set(0, count());
    Longs bits =
        count() == size
            ? null
            : Longs.of(Arrays.copyOf(present.toLongArray(), size / Long.SIZE + 1));
    return new Column(
        new Column.Heading("key", type, 0, 0, true),
        size,
        new Cells(null, bits, Longs.of(words), null, null),
        null);
  }

  /** The text keys, by their vertices. */
  List<String> texts() {
    String[] keys = new String[texts.size()];
    texts
        .object2IntEntrySet()
        .fastForEach(entry -> keys[entry.getIntValue()] = (String) entry.getKey());
    return Arrays.asList(keys);
  }
}
