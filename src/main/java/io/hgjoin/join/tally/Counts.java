package io.hgjoin.join.tally;

import io.hgjoin.graph.HgJoinException;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Numbers of matches. One past the largest long becomes {@link #TOO_MANY}, which is an error only
 * if it reaches the result: it may yet be multiplied by 0.
 */
public final class Counts extends WordTally {
  public static final long TOO_MANY = -1;

  private final boolean allOnes;

  private Counts(long[] counts, boolean allOnes) {
    super(counts);
    this.allOnes = allOnes;
  }

  public Counts(int size) {
    this(new long[size], false);
  }

  /** Ones, which nobody may change. */
  public static Counts ones(int size) {
    long[] ones = new long[size];
    Arrays.fill(ones, 1);
    return new Counts(ones, true);
  }

  /** One for each slot that passes a test. */
  public static Counts where(int size, IntPredicate test) {
    Counts counts = new Counts(size);
    for (int slot = 0; slot < size; slot++) {
      counts.words[slot] = test.test(slot) ? 1 : 0;
    }
    return counts;
  }

  public static long sum(long a, long b) {
    long sum = a + b;
    return (a | b | sum) < 0 ? TOO_MANY : sum;
  }

  public static long product(long a, long b) {
    long product = a * b;
    if ((a | b) >>> 31 == 0 || a == 0 || b == 0) {
      return product;
    }
    return (a | b | product) < 0 || Math.multiplyHigh(a, b) != 0 ? TOO_MANY : product;
  }

  /** The count itself, unless there are too many. */
  public static long exact(long count) {
    if (count == TOO_MANY) {
      throw new HgJoinException(
          "Numeric overflow: the pattern has more matches than BIGINT can count. Narrow it.",
          new ArithmeticException("long overflow"));
    }
    return count;
  }

  public boolean isAllOnes() {
    return allOnes;
  }

  public long get(int slot) {
    return words[slot];
  }

  public void add(int slot, long count) {
    words[slot] = sum(words[slot], count);
  }

  @Override
  public void add(int slot, Tally source, int sourceSlot, long times) {
    add(slot, product(((Counts) source).words[sourceSlot], times));
  }

  public long total() {
    if (allOnes) {
      return words.length;
    }
    long total = 0;
    long signs = 0;
    for (long count : words) {
      total += count;
      signs |= count | total;
    }
    return signs < 0 ? TOO_MANY : total;
  }

  /** The slots, rising, that are not empty; or those that are. */
  public int[] slots(boolean filled) {
    int[] slots = new int[words.length + 1];
    int count = 0;
    for (int slot = 0; slot < words.length; slot++) {
      slots[count] = slot;
      count += (words[slot] != 0) == filled ? 1 : 0;
    }
    return Arrays.copyOf(slots, count);
  }

  @Override
  public Counts blank(int size) {
    return new Counts(size);
  }

  @Override
  public boolean canSubtract() {
    return total() != TOO_MANY;
  }

  @Override
  public Counts times(Counts counts) {
    if (allOnes || counts.allOnes) {
      return allOnes ? counts : this;
    }
    Counts product = new Counts(words.length);
    for (int slot = 0; slot < words.length; slot++) {
      product.words[slot] = product(words[slot], counts.words[slot]);
    }
    return product;
  }
}
