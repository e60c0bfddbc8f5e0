package io.hgjoin.join.aggregate;

/**
 * An aggregate's state for each of some slots: rows, positions, classes or groups. All that it can
 * do is add one slot's state, some number of times, to another's.
 */
abstract sealed class Tally permits Counts, FoldStates {
  abstract int size();

  /** A tally of the same kind, with every slot empty. */
  abstract Tally blank(int size);

  /**
   * Adds a slot of a tally of the same kind; {@code times} is a count as {@link Counts} holds it.
   */
  abstract void add(int slot, Tally source, int sourceSlot, long times);

  abstract boolean isEmpty(int slot);

  abstract void clear(int slot);

  /** Each slot multiplied by the same slot's count. */
  Tally times(Counts counts) {
    Tally product = blank(size());
    for (int slot = 0; slot < size(); slot++) {
      product.add(slot, this, slot, counts.get(slot));
    }
    return product;
  }
}
