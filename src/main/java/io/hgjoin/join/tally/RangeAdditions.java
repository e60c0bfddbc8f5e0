package io.hgjoin.join.tally;

import org.jspecify.annotations.Nullable;

/**
 * Adds to the rows in ranges of a list. What can be subtracted takes a difference array. Anything
 * else goes straight to the rows at a range's ends, and to a segment tree for the blocks between.
 */
public final class RangeAdditions {
  private final Tally byRow;
  private final int[] rows;
  private final long @Nullable [] differences;
  private final int blockBits;
  private final TallyTree blocks;

  /** Additions to a tally of these rows; {@code subtracts} holds for all that will be added. */
  public RangeAdditions(Tally byRow, int[] rows, boolean subtracts) {
    this.byRow = byRow;
    this.rows = rows;
    differences = subtracts ? new long[rows.length + 1] : null;
    blockBits = RangeSums.blockBits(byRow);
    blocks = new TallyTree(byRow, subtracts ? 0 : rows.length >> blockBits);
  }

  /** Adds a slot to each position from {@code from} up to {@code to}. */
  public void add(int from, int to, Tally source, int slot) {
    if (differences != null) {
      long word = ((WordTally) source).words[slot];
      differences[from] += word;
      differences[to] -= word;
      return;
    }
    int first = (from + (1 << blockBits) - 1) >> blockBits;
    int last = to >> blockBits;
    if (first >= last) {
      addToRows(from, to, source, slot);
    } else {
      addToRows(from, first << blockBits, source, slot);
      blocks.addOver(first, last, source, slot);
      addToRows(last << blockBits, to, source, slot);
    }
  }

  private void addToRows(int from, int to, Tally source, int slot) {
    for (int position = from; position < to; position++) {
      byRow.add(rows[position], source, slot, 1);
    }
  }

  /** Gives the rows what they still lack. This ends the additions. */
  public void finish() {
    if (differences != null) {
      long[] words = ((WordTally) byRow).words;
      long sum = 0;
      for (int position = 0; position < rows.length; position++) {
        sum += differences[position];
        words[rows[position]] += sum;
      }
      return;
    }
    Tally ofBlock = byRow.blank(1);
    for (int block = 0; block < rows.length >> blockBits; block++) {
      ofBlock.clear(0);
      blocks.readInto(ofBlock, 0, block);
      if (!ofBlock.isEmpty(0)) {
        addToRows(block << blockBits, (block + 1) << blockBits, ofBlock, 0);
      }
    }
  }
}
