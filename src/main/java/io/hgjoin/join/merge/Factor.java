package io.hgjoin.join.merge;

import io.hgjoin.join.sweep.RowSet;
import java.util.Arrays;

/** One factor of a Cartesian product that is being expanded: a slice of an array of rows. */
final class Factor {
  /** From this length on, a copy or a fill beats a loop. */
  private static final int BULK = 16;

  private int[] values = {};
  private int[] scratch = {};
  private int start;
  private int end;

  int length() {
    return end - start;
  }

  int first() {
    return values[start];
  }

  void view(int[] array, int from, int to) {
    values = array;
    start = from;
    end = to;
  }

  /** Takes a set's rows. Only a set of several ranges is copied. */
  void view(RowSet set) {
    int[] rows = set.list().rows();
    int ranges = set.rangeCount();
    if (ranges == 1) {
      view(rows, set.from(0), set.to(0));
      return;
    }
    int length = 0;
    for (int range = 0; range < ranges; range++) {
      int from = set.from(range);
      int count = set.to(range) - from;
      if (length + count > scratch.length) {
        scratch = Arrays.copyOf(scratch, Math.min(rows.length, 2 * (length + count)));
      }
      if (count == 1) {
        scratch[length] = rows[from];
      } else {
        System.arraycopy(rows, from, scratch, length, count);
      }
      length += count;
    }
    view(scratch, 0, length);
  }

  /**
   * Writes part of its column of the product, in which its values go round and round, each {@code
   * repeat} times in a row.
   *
   * @param done the rows of the product that were written before
   */
  void write(long repeat, long done, int[] out, int from, int to) {
    int index = done == 0 ? start : start + (int) (done / repeat % length());
    long left = done == 0 ? repeat : repeat - done % repeat;
    if (to - from < BULK || (repeat < BULK && (repeat > 1 || length() < BULK))) {
      writeEach(
          index, (int) Math.min(left, to - from + 1), (int) Math.min(repeat, BULK), out, from, to);
    } else if (repeat == 1) {
      for (int at = from, count; at < to; at += count, index = start) {
        count = Math.min(to - at, end - index);
        System.arraycopy(values, index, out, at, count);
      }
    } else {
      for (int at = from, count; at < to; at += count, left = repeat) {
        count = (int) Math.min(to - at, left);
        Arrays.fill(out, at, at + count, values[index]);
        index = index + 1 == end ? start : index + 1;
      }
    }
  }

  /** Short runs would defeat branch prediction, so this counts by masks. */
  private void writeEach(int first, int firstRepeat, int repeat, int[] out, int from, int to) {
    int index = first;
    int left = firstRepeat;
    int length = length();
    for (int at = from; at < to; at++) {
      out[at] = values[index];
      int moves = (left - 2) >> 31;
      left += (repeat & moves) - 1;
      index -= moves;
      index -= length & ((end - 1 - index) >> 31);
    }
  }
}
