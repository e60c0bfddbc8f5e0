package io.hgjoin.load.sink;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * The nodes of one id space, by key. Keys are text: {@code 7} and {@code 007} differ.
 *
 * <p>Most large graphs number their nodes, so plain numbers are kept as numbers, and those that lie
 * close together index an array. Threads may share it once nothing is added.
 */
public final class KeyTable {
  /** No node, and no number. */
  public static final int NONE = -1;

  private static final int MOST_DIGITS = 18;

  /** The array has at most this many places for each number in the table. */
  private static final int SPREAD = 16;

  private final WordTable words = new WordTable();
  private Long2IntOpenHashMap scattered = new Long2IntOpenHashMap(4);

  /** One more than the node of each number below its length. */
  private int[] packed = new int[4];

  private long numbers;
  private long leastScattered = Long.MAX_VALUE;

  /** The number that the text spells in the one plain way, or {@link #NONE}. */
  public static long number(CharSequence key) {
    int length = key.length();
    if (length == 0 || length > MOST_DIGITS || (length > 1 && key.charAt(0) == '0')) {
      return NONE;
    }
    long number = 0;
    for (int i = 0; i < length; i++) {
      int digit = key.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return NONE;
      }
      number = number * 10 + digit;
    }
    return number;
  }

  /** Whether {@link #number} gives this integer for its own spelling. */
  public static boolean isNumber(long integer) {
    return integer >= 0 && integer < 1_000_000_000_000_000_000L;
  }

  /** The key's node, or {@link #NONE}. */
  public int get(CharSequence key) {
    long number = number(key);
    return number == NONE ? words.get(key.toString()) : get(number);
  }

  /** The node of the key that spells this {@link #number}, or {@link #NONE}. */
  public int get(long number) {
    return number < packed.length ? packed[(int) number] - 1 : scattered.getOrDefault(number, NONE);
  }

  /** Whether any key is not a plain number. */
  public boolean hasWords() {
    return !words.isEmpty();
  }

  /** Gives the key to the node unless it is taken; returns who had it, or {@link #NONE}. */
  public int claim(CharSequence key, int node) {
    long number = number(key);
    if (number == NONE) {
      return words.claim(key.toString(), node);
    }
    int owner = get(number);
    if (owner == NONE) {
      put(number, node);
    }
    return owner;
  }

  private void put(long number, int node) {
    numbers++;
    if (number < packed.length) {
      packed[(int) number] = node + 1;
    } else {
      scattered.put(number, node);
      leastScattered = Math.min(leastScattered, number);
    }
    long room = Math.min(Long.highestOneBit(numbers * SPREAD), 1 << 30);
    if (leastScattered < room) {
      pack((int) room);
    }
  }

  private void pack(int length) {
    Long2IntOpenHashMap before = scattered;
    packed = Arrays.copyOf(packed, length);
    // Filling a small table in a larger one's order would cluster its keys.
    scattered = new Long2IntOpenHashMap(before.size());
    leastScattered = Long.MAX_VALUE;
    for (Long2IntMap.Entry entry : before.long2IntEntrySet()) {
      long number = entry.getLongKey();
      if (number < length) {
        packed[(int) number] = entry.getIntValue() + 1;
      } else {
        scattered.put(number, entry.getIntValue());
        leastScattered = Math.min(leastScattered, number);
      }
    }
  }
}
