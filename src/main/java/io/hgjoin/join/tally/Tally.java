package io.hgjoin.join.tally;

/**
 * An aggregate's state for each of some slots: rows, positions, classes or groups. All that it can
 * do is add one slot's state, some number of times, to another's. Not thread-safe.
 */
public abstract sealed class Tally permits WordTally, DecimalSums, Moments, BestRows, ValueSets {
  public abstract int size();

  /** A tally of the same kind, with every slot empty. */
  public abstract Tally blank(int size);

  /**
   * Adds a slot of a tally of the same kind; {@code times} is a count as {@link Counts} holds it.
   */
  public abstract void add(int slot, Tally source, int sourceSlot, long times);

  /** Whether adding the slot would change nothing. */
  public abstract boolean isEmpty(int slot);

  public abstract void clear(int slot);

  /** Whether a state that is added twice counts once, as for a maximum. */
  public boolean ignoresRepeats() {
    return false;
  }

  /** Whether it is a {@link WordTally} whose words add and subtract as plain longs do. */
  public boolean canSubtract() {
    return false;
  }

  /** Each slot multiplied by the same slot's count. */
  public Tally times(Counts counts) {
    if (counts.isAllOnes()) {
      return this;
    }
    Tally product = blank(size());
    for (int slot = 0; slot < size(); slot++) {
      if (!counts.isEmpty(slot)) {
        product.add(slot, this, slot, counts.get(slot));
      }
    }
    return product;
  }
}
