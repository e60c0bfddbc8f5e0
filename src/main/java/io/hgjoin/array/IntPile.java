package io.hgjoin.array;

import java.util.Arrays;

/**
 * A list of ints that grows without copying, since a load spends more on fresh memory than on
 * anything else. Its chunks double up to a limit, so that a short list stays small. Not
 * thread-safe.
 */
public final class IntPile {
  private static final int FIRST_SHIFT = 3;
  private static final int LAST_SHIFT = 19;
  private static final int FIRST = 1 << FIRST_SHIFT;
  private static final int LAST = 1 << LAST_SHIFT;
  private static final int[] EMPTY = {};

  private int[][] chunks = new int[1][];
  private int chunkCount;
  private int[] top = EMPTY;
  private int used;
  private long below;

  public long size() {
    return below + used;
  }

  public void add(int value) {
    if (used == top.length) {
      grow();
    }
    top[used++] = value;
  }

  public int get(long index) {
    return chunks[chunk(index)][offset(index)];
  }

  public void set(long index, int value) {
    chunks[chunk(index)][offset(index)] = value;
  }

  /** Moves the values to an array. */
  public int[] drain() {
    int[] values = new int[Math.toIntExact(size())];
    for (int chunk = 0, done = 0; chunk < chunkCount; chunk++) {
      int count = Math.min(chunks[chunk].length, values.length - done);
      System.arraycopy(chunks[chunk], 0, values, done, count);
      done += count;
    }
    clear();
    return values;
  }

  public void clear() {
    chunks = new int[1][];
    chunkCount = 0;
    top = EMPTY;
    used = 0;
    below = 0;
  }

  private void grow() {
    if (chunkCount == chunks.length) {
      chunks = Arrays.copyOf(chunks, chunkCount * 2);
    }
    below += used;
    used = 0;
    top = new int[(int) Math.min(below + FIRST, LAST)];
    chunks[chunkCount++] = top;
  }

  /** Counted from {@link #FIRST}, each chunk starts at a multiple of its length. */
  private static int chunk(long index) {
    long place = index + FIRST;
    return place < LAST
        ? Long.SIZE - 1 - Long.numberOfLeadingZeros(place) - FIRST_SHIFT
        : (int) (place >>> LAST_SHIFT) + (LAST_SHIFT - FIRST_SHIFT - 1);
  }

  private static int offset(long index) {
    long place = index + FIRST;
    return (int) (place & (Math.min(Long.highestOneBit(place), LAST) - 1));
  }
}
