package io.hgjoin.join.tally;

import org.jspecify.annotations.Nullable;

/**
 * Sums a tally of rows over ranges of a list. What can be subtracted takes prefix sums. Anything
 * else, such as a minimum, reads the rows themselves until that has cost as much as a segment tree
 * over blocks of them, and from then on only the ends of each range.
 */
public final class RangeSums {
  private final Tally byRow;
  private final int[] rows;
  private final boolean ones;
  private final long @Nullable [] prefix;
  private final int blockBits;
  private @Nullable TallyTree blocks;
  private long read;

  /** Sums over the positions of these rows. */
  public RangeSums(Tally byRow, int[] rows) {
    this.byRow = byRow;
    this.rows = rows;
    ones = byRow instanceof Counts counts && counts.isAllOnes();
    prefix = !ones && byRow.canSubtract() ? prefixSums(((WordTally) byRow).words, rows) : null;
    blockBits = blockBits(byRow);
  }

  /** Each addition to a set takes memory, so sets have no blocks. */
  static int blockBits(Tally kind) {
    return kind instanceof ValueSets ? 0 : 3;
  }

  /** The sum of the words of the rows before each position, and of them all. */
  public static long[] prefixSums(long[] words, int[] rows) {
    long[] sums = new long[rows.length + 1];
    for (int position = 0; position < rows.length; position++) {
      sums[position + 1] = sums[position] + words[rows[position]];
    }
    return sums;
  }

  /** Adds the positions from {@code from} up to {@code to} to a slot, which has none of them. */
  public void addTo(Tally out, int slot, int from, int to) {
    if (ones || prefix != null) {
      ((WordTally) out).words[slot] += prefix == null ? to - from : prefix[to] - prefix[from];
      return;
    }
    int first = (from + (1 << blockBits) - 1) >> blockBits;
    int last = to >> blockBits;
    if (first >= last || read < rows.length) {
      read += first >= last ? 0 : to - from;
      addRows(out, slot, from, to);
    } else {
      addRows(out, slot, from, first << blockBits);
      blocks().sumInto(out, slot, first, last);
      addRows(out, slot, last << blockBits, to);
    }
  }

  private void addRows(Tally out, int slot, int from, int to) {
    for (int position = from; position < to; position++) {
      out.add(slot, byRow, rows[position], 1);
    }
  }

  private TallyTree blocks() {
    if (blocks == null) {
      blocks = new TallyTree(byRow, (rows.length >> blockBits) + 1);
      for (int position = 0; position < rows.length; position++) {
        blocks.addToLeaf(position >> blockBits, byRow, rows[position]);
      }
      blocks.sumLeaves();
    }
    return blocks;
  }
}
