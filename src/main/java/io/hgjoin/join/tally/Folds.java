package io.hgjoin.join.tally;

/** The greatest of some unsigned longs, or all their bits. */
public final class Folds extends WordTally {
  private final boolean joinsBits;

  private Folds(int size, boolean joinsBits) {
    super(new long[size]);
    this.joinsBits = joinsBits;
  }

  public static Folds maxima(int size) {
    return new Folds(size, false);
  }

  public static Folds bitSets(int size) {
    return new Folds(size, true);
  }

  /** The state of two states together. */
  public long fold(long a, long b) {
    return joinsBits ? a | b : Math.max(a + Long.MIN_VALUE, b + Long.MIN_VALUE) - Long.MIN_VALUE;
  }

  @Override
  public Folds blank(int size) {
    return new Folds(size, joinsBits);
  }

  @Override
  public void add(int slot, Tally source, int sourceSlot, long times) {
    words[slot] = fold(words[slot], times == 0 ? 0 : ((Folds) source).words[sourceSlot]);
  }

  @Override
  public boolean ignoresRepeats() {
    return true;
  }
}
