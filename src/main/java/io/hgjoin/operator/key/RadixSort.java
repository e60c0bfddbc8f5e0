package io.hgjoin.operator.key;

import io.hgjoin.resource.Task;
import io.hgjoin.resource.Workspace;
import java.util.Arrays;

/** A stable sort of longs, each with a row, by their digits from the last. */
final class RadixSort {
  private static final int MOST_DIGIT_BITS = 11;
  private static final int LEAST_SHARED = 1 << 16;
  private static final int SAMPLE = 63;

  private final long[] keys;
  private final int[] rows;
  private final long[] spareKeys;
  private final int[] spareRows;
  private final Workspace workspace;

  private RadixSort(long[] keys, int[] rows, Workspace workspace) {
    this.keys = keys;
    this.rows = rows;
    this.workspace = workspace;
    spareKeys = new long[keys.length];
    spareRows = new int[keys.length];
  }

  /** Sorts the keys, and the first so many rows with them. */
  static void sort(long[] keys, int[] rows, Workspace workspace) {
    int rising = 1;
    while (rising < keys.length && keys[rising - 1] <= keys[rising]) {
      rising++;
    }
    if (rising < keys.length) {
      new RadixSort(keys, rows, workspace).share(0, keys.length, workspace.threads());
    }
  }

  /** Parts a long range at about its median, and offers one half to other threads. */
  private int share(int from, int to, int threads) {
    if (threads < 2 || to - from < LEAST_SHARED) {
      byDigits(from, to);
      return to;
    }
    long[] sample = new long[SAMPLE];
    Arrays.setAll(sample, i -> keys[from + (to - from) / SAMPLE * i]);
    Arrays.sort(sample);
    int middle = part(from, to, sample[SAMPLE / 2]);
    Task<Integer> upper = workspace.task(() -> share(middle, to, threads / 2), true);
    share(from, middle, threads - threads / 2);
    return upper.get();
  }

  /** Moves the keys that are below a pivot to the front, and gives where the others start. */
  private int part(int from, int to, long pivot) {
    int low = from;
    int high = from;
    for (int i = from; i < to; i++) {
      long key = keys[i];
      int row = rows[i];
      keys[low] = key;
      rows[low] = row;
      spareKeys[high] = key;
      spareRows[high] = row;
      int isLow = key < pivot ? 1 : 0;
      low += isLow;
      high += 1 - isLow;
    }
    System.arraycopy(spareKeys, from, keys, low, to - low);
    System.arraycopy(spareRows, from, rows, low, to - low);
    return low;
  }

  private void byDigits(int from, int to) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, keys[i]);
      most = Math.max(most, keys[i]);
    }
    if (least >= most) {
      return;
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(most - least);
    int widest = Math.min(MOST_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    int passes = (bits + widest - 1) / widest;
    int digitBits = (bits + passes - 1) / passes;
    int[] next = new int[1 << digitBits];
    for (int pass = 0; pass < passes; pass++) {
      workspace.checkpoint();
      pass(from, to, least, pass * digitBits, next, pass % 2 == 0);
    }
    if (passes % 2 == 1) {
      System.arraycopy(spareKeys, from, keys, from, to - from);
      System.arraycopy(spareRows, from, rows, from, to - from);
    }
  }

  private void pass(int from, int to, long least, int shift, int[] next, boolean toSpare) {
    long[] oldKeys = toSpare ? keys : spareKeys;
    int[] oldRows = toSpare ? rows : spareRows;
    long[] newKeys = toSpare ? spareKeys : keys;
    int[] newRows = toSpare ? spareRows : rows;
    int mask = next.length - 1;
    Arrays.fill(next, 0);
    for (int i = from; i < to; i++) {
      next[(int) ((oldKeys[i] - least) >>> shift) & mask]++;
    }
    for (int digit = 0, start = from; digit <= mask; digit++) {
      int count = next[digit];
      next[digit] = start;
      start += count;
    }
    for (int i = from; i < to; i++) {
      int place = next[(int) ((oldKeys[i] - least) >>> shift) & mask]++;
      newKeys[place] = oldKeys[i];
      newRows[place] = oldRows[i];
    }
  }
}
