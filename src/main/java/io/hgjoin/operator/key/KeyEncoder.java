package io.hgjoin.operator.key;

import io.hgjoin.batch.column.Codes;
import io.hgjoin.batch.column.TextDictionary;
import io.hgjoin.batch.column.ValueCodec;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns one column of keys into longs that are equal exactly where the keys are. Several threads
 * may use it while none adds keys.
 */
final class KeyEncoder {
  private static final int UNKNOWN = -1;
  private static final int ENTRY_BYTES = 16;

  /** Decoding a text costs about as much as so many entries of a translation. */
  private static final int DECODING = 64;

  private final ValueType type;

  /** The first dictionary met, whose codes serve as they are, so that its texts are never read. */
  private @Nullable TextDictionary own;

  private int count;
  private long heapBytes;
  private final Object2IntOpenHashMap<Object> numbers = new Object2IntOpenHashMap<>(0);

  /** The last other dictionary met. */
  private @Nullable Translation translation;

  /**
   * The numbers of a dictionary's codes, plus 2: so 0 is yet to be looked up, and 1 unknown.
   *
   * @param validFor the count at which it was made for finding; -1 if for adding
   */
  private record Translation(TextDictionary dictionary, int[] numbers, int validFor) {}

  KeyEncoder(ValueType type) {
    this.type = type;
    numbers.defaultReturnValue(UNKNOWN);
  }

  long heapBytes() {
    return heapBytes + (translation == null ? 0 : 4L * translation.numbers().length);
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
    Codes codes = values.codes(null, size);
    if (codes != null && adds && count == 0) {
      own = codes.dictionary();
      count = own.size();
    }
    if (codes == null || !codes.dictionary().equals(own)) {
      int[] known = codes == null ? null : translation(codes.dictionary(), size, adds);
      return codes != null && known != null
          ? translate(codes, size, known, adds)
          : ofObjects(values, size, adds);
    }
    return codes.asWords(size);
  }

  private Words ofObjects(Values values, int size, boolean adds) {
    long[] words = new long[size];
    boolean[] nulls = new boolean[size];
    for (int row = 0; row < size; row++) {
      Object key = ValueOrder.key(values.get(row));
      nulls[row] = key == null;
      words[row] = key == null ? 0 : number(key, adds);
    }
    return new Words(ValueType.LONG, words, nulls);
  }

  /** Threads that look up the same code at once write the same number. */
  private Words translate(Codes codes, int size, int[] known, boolean adds) {
    long[] words = new long[size];
    for (int row = 0; row < size; row++) {
      int code = codes.array()[row];
      if (code >= 0 && known[code] == 0) {
        known[code] = number(codes.dictionary().text(code), adds) + 2;
      }
      words[row] = code < 0 ? 0 : known[code] - 2L;
    }
    return new Words(ValueType.LONG, words, codes.nulls(size));
  }

  /** Null where the rows are too few to be worth one. */
  private synchronized int @Nullable [] translation(TextDictionary texts, int rows, boolean adds) {
    int validFor = adds ? -1 : count;
    if (translation != null
        && translation.dictionary().equals(texts)
        && translation.validFor() == validFor) {
      return translation.numbers();
    } else if (texts.size() / DECODING > rows) {
      return null;
    }
    int[] known = new int[texts.size()];
    if (!adds && count < Math.min(texts.size(), rows) / 2) {
      // Our few keys are looked up there, and none of its many texts is read.
      Arrays.fill(known, UNKNOWN + 2);
      for (int code = 0; own != null && code < own.size(); code++) {
        note(known, texts.codeOf(own.text(code)), code);
      }
      for (Object key : numbers.keySet()) {
        note(known, key instanceof String text ? texts.codeOf(text) : -1, numbers.getInt(key));
      }
    }
    translation = new Translation(texts, known, validFor);
    return known;
  }

  private static void note(int[] known, int code, int number) {
    if (code >= 0) {
      known[code] = number + 2;
    }
  }

  private int number(Object key, boolean adds) {
    int number = numbers.getInt(key);
    if (number == UNKNOWN && own != null && key instanceof String text) {
      number = own.codeOf(text);
    }
    if (number == UNKNOWN && adds) {
      number = count++;
      numbers.put(key, number);
      heapBytes += ENTRY_BYTES + ValueCodec.heapBytes(key);
    }
    return number;
  }
}
