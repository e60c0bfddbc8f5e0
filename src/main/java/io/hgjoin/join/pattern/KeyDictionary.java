package io.hgjoin.join.pattern;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Codes;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.list.NodeList;
import io.hgjoin.operator.key.KeyNumbers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.List;

/**
 * Turns one query's values into the keys that lists are built from. A node is its own key; any
 * other value gets one past the last node, the same for equal values. An edge never joins integers
 * with values of another type, so the two are numbered apart.
 *
 * <p>Not thread-safe.
 */
public final class KeyDictionary {
  private final KeyNumbers integers = new KeyNumbers(List.of(ValueType.LONG));
  private final KeyNumbers others = new KeyNumbers(List.of(ValueType.OBJECT));

  int[] keys(Values values, int size, GraphIndex index) {
    if (holdsIntegers(values, size)) {
      return ofIntegers(Words.of(values, size, ValueType.LONG), size, index);
    }
    Codes codes = values.codes(null, size);
    int[] keys = others.add(new Batch(size, List.of(codes == null ? values : codes)));
    for (int row = 0; row < size; row++) {
      boolean isNull = codes == null ? values.get(row) == null : codes.array()[row] < 0;
      keys[row] = isNull ? NodeList.ABSENT : index.graph().nodeCount() + keys[row];
    }
    return keys;
  }

  private static boolean holdsIntegers(Values values, int size) {
    for (int row = 0; row < size; row++) {
      Object value = values.get(row);
      if (value != null) {
        return value instanceof Number && !(value instanceof BigDecimal);
      }
    }
    return true;
  }

  private int[] ofIntegers(Words words, int size, GraphIndex index) {
    int[] keys = new int[size];
    IntArrayList strangers = new IntArrayList();
    for (int row = 0; row < size; row++) {
      long word = words.array()[row];
      keys[row] = words.isNull(row) ? NodeList.ABSENT : (int) word;
      if (!index.isNode(word) && !words.isNull(row)) {
        strangers.add(row);
      }
    }
    int count = strangers.size();
    int[] numbers =
        integers.add(new Batch(count, List.of(words.words(strangers.elements(), count))));
    for (int i = 0; i < count; i++) {
      keys[strangers.getInt(i)] = index.graph().nodeCount() + numbers[i];
    }
    return keys;
  }
}
