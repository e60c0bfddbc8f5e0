package io.hgjoin.operator.key;

import io.hgjoin.batch.Codes;
import io.hgjoin.batch.TextDictionary;
import io.hgjoin.batch.ValueOrder;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Values;
import io.hgjoin.batch.Words;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns one column of keys into longs that are equal exactly where the keys are. Not thread-safe.
 */
final class KeyEncoder {
  private static final int UNKNOWN = -1;

  private final ValueType type;

  /** The first dictionary met, whose codes serve as they are, so that its texts are never read. */
  private @Nullable TextDictionary own;

  private boolean holdsOwnTexts;
  private int count;
  private long heapBytes;
  private final Object2IntOpenHashMap<Object> numbers = new Object2IntOpenHashMap<>();

  /** For each other dictionary, one more than the number of each code that has been met. */
  private final IdentityHashMap<TextDictionary, int[]> translations = new IdentityHashMap<>();

  KeyEncoder(ValueType type) {
    this.type = type;
    numbers.defaultReturnValue(UNKNOWN);
  }

  long heapBytes() {
    return heapBytes;
  }

  /** Unless it {@code adds}, an object that was never added gets a long that no key has. */
  Words encode(Values values, int size, boolean adds) {
    if (type.isWord()) {
      Words words = Words.of(values, size, type);
      if (!type.isFloating()) {
        return words;
      }
      long[] ordered = new long[size];
      Arrays.setAll(ordered, row -> type.ordered(words.array()[row]));
      return new Words(ValueType.LONG, ordered, words.nulls());
    }
    long[] words = new long[size];
    boolean[] nulls = new boolean[size];
    Codes codes = values.codes(null, size);
    if (codes != null && count == 0) {
      own = codes.dictionary();
      count = own.size();
    }
    boolean isOwn = codes != null && codes.dictionary().equals(own);
    int[] known =
        codes == null || isOwn
            ? null
            : translations.computeIfAbsent(codes.dictionary(), texts -> new int[texts.size()]);
    for (int row = 0; row < size; row++) {
      if (codes == null) {
        Object key = ValueOrder.key(values.get(row));
        nulls[row] = key == null;
        words[row] = key == null ? 0 : number(key, adds);
        continue;
      }
      int code = codes.array()[row];
      if (known != null && code >= 0 && known[code] == 0) {
        known[code] = number(codes.dictionary().text(code), adds) + 1;
      }
      nulls[row] = code < 0;
      words[row] = code < 0 ? 0 : known == null ? code : known[code] - 1;
    }
    return new Words(ValueType.LONG, words, nulls);
  }

  private int number(Object key, boolean adds) {
    if (own != null && !holdsOwnTexts) {
      holdsOwnTexts = true;
      for (int code = 0; code < own.size(); code++) {
        numbers.put(own.text(code), code);
      }
    }
    int number = numbers.getInt(key);
    if (number == UNKNOWN && adds) {
      number = count++;
      numbers.put(key, number);
      heapBytes += 64 + (key instanceof String text ? text.length() : 0);
    }
    return number;
  }
}
