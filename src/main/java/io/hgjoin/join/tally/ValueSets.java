package io.hgjoin.join.tally;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Sets of numbered values. A union copies nothing, so sets share their parts, and are listed only
 * at the end.
 *
 * <p>A set is a number: 0 is empty, the next few hold one value each, and each higher one is the
 * union of two lower ones.
 */
public final class ValueSets extends Tally {
  private final int valueCount;

  /** The two halves of each union, which all the tallies of one kind share. */
  private final IntArrayList halves;

  private final int[] sets;

  private ValueSets(int size, int valueCount, IntArrayList halves) {
    this.valueCount = valueCount;
    this.halves = halves;
    sets = new int[size];
  }

  public ValueSets(int size, int valueCount) {
    this(size, valueCount, new IntArrayList());
  }

  /** Gives an empty slot one value. */
  public void set(int slot, int value) {
    sets[slot] = value + 1;
  }

  @Override
  public void add(int slot, Tally source, int sourceSlot, long times) {
    int more = times == 0 ? 0 : ((ValueSets) source).sets[sourceSlot];
    if (sets[slot] == 0) {
      sets[slot] = more;
    } else if (more != 0 && more != sets[slot]) {
      halves.add(sets[slot]);
      halves.add(more);
      sets[slot] = valueCount + halves.size() / 2;
    }
  }

  /**
   * Adds to each slot of {@code out} the state of each of the same slot's values, once. Slots that
   * share a set have it listed only once.
   */
  public void sumInto(Tally out, Tally byValue, Runnable checkpoint) {
    int[] metBy = new int[1 + valueCount + halves.size() / 2];
    int[] listedBy = new int[metBy.length];
    IntArrayList pending = new IntArrayList();
    for (int slot = 0; slot < sets.length; slot++) {
      if (listedBy[sets[slot]] > 0) {
        out.add(slot, out, listedBy[sets[slot]] - 1, 1);
      } else if (sets[slot] != 0) {
        checkpoint.run();
        listedBy[sets[slot]] = slot + 1;
        pending.add(sets[slot]);
      }
      while (!pending.isEmpty()) {
        int set = pending.popInt();
        if (metBy[set] == slot + 1) {
          continue;
        }
        metBy[set] = slot + 1;
        if (set <= valueCount) {
          out.add(slot, byValue, set - 1, 1);
        } else {
          pending.add(halves.getInt(2 * (set - valueCount) - 2));
          pending.add(halves.getInt(2 * (set - valueCount) - 1));
        }
      }
    }
  }

  @Override
  public int size() {
    return sets.length;
  }

  @Override
  public ValueSets blank(int size) {
    return new ValueSets(size, valueCount, halves);
  }

  @Override
  public boolean isEmpty(int slot) {
    return sets[slot] == 0;
  }

  @Override
  public void clear(int slot) {
    sets[slot] = 0;
  }

  @Override
  public boolean ignoresRepeats() {
    return true;
  }
}
