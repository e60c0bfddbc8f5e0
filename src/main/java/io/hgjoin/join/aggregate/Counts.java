package io.hgjoin.join.aggregate;

import io.hgjoin.graph.HgJoinException;
import java.util.Arrays;

/**
 * Numbers of matches. One past the largest long becomes {@link #TOO_MANY}, which is an error only
 * if it reaches the result: it may yet be multiplied by 0.
 */
final class Counts extends Tally {
  static final long TOO_MANY = -1;

  private final long[] counts;
  private final boolean allOnes;

  private Counts(long[] counts, boolean allOnes) {
    this.counts = counts;
    this.allOnes = allOnes;
  }

  Counts(int size) {
    this(new long[size], false);
  }

  /** Ones, which nobody may change. */
  static Counts ones(int size) {
    long[] ones = new long[size];
    Arrays.fill(ones, 1);
    return new Counts(ones, true);
  }

  static long sum(long a, long b) {
    long sum = a + b;
    return (a | b | sum) < 0 ? TOO_MANY : sum;
  }

  static long product(long a, long b) {
    long product = a * b;
    if ((a | b) >>> 31 == 0 || a == 0 || b == 0) {
      return product;
    }
    return (a | b | product) < 0 || Math.multiplyHigh(a, b) != 0 ? TOO_MANY : product;
  }

  /** The count itself, unless there are too many. */
  static long exact(long count) {
    if (count == TOO_MANY) {
      throw new HgJoinException(
          "Numeric overflow: the pattern has more matches than BIGINT can count. Narrow it.",
          new ArithmeticException("long overflow"));
    }
    return count;
  }

  boolean isAllOnes() {
    return allOnes;
  }

  long get(int slot) {
    return counts[slot];
  }

  void add(int slot, long count) {
    counts[slot] = sum(counts[slot], count);
  }

  long total() {
    long total = 0;
    for (long count : counts) {
      total = sum(total, count);
    }
    return total;
  }

  @Override
  int size() {
    return counts.length;
  }

  @Override
  Counts blank(int size) {
    return new Counts(size);
  }

  @Override
  void add(int slot, Tally source, int sourceSlot, long times) {
    add(slot, product(((Counts) source).counts[sourceSlot], times));
  }

  @Override
  boolean isEmpty(int slot) {
    return counts[slot] == 0;
  }

  @Override
  void clear(int slot) {
    counts[slot] = 0;
  }
}
