package io.hgjoin.join.pattern;

import io.hgjoin.batch.Values;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.list.NodeList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Turns one query's values into the keys that lists are built from. A node is its own key; any
 * other value gets one past the last node, the same for equal values.
 *
 * <p>Not thread-safe.
 */
public final class KeyDictionary {
  private final Object2IntOpenHashMap<Object> others = new Object2IntOpenHashMap<>();

  int[] keys(Values values, int size, GraphIndex index) {
    int[] keys = new int[size];
    int[] ints = values.ints();
    for (int row = 0; row < size; row++) {
      keys[row] = ints != null && index.isNode(ints[row]) ? ints[row] : key(values.get(row), index);
    }
    return keys;
  }

  private int key(@Nullable Object value, GraphIndex index) {
    if (value == null) {
      return NodeList.ABSENT;
    }
    Object canonical = value;
    if (value instanceof BigDecimal decimal) {
      canonical = decimal.stripTrailingZeros();
    } else if (value instanceof Number integer) {
      if (index.isNode(integer.longValue())) {
        return integer.intValue();
      }
      canonical = integer.longValue();
    }
    return index.graph().nodeCount() + others.computeIfAbsent(canonical, unused -> others.size());
  }
}
