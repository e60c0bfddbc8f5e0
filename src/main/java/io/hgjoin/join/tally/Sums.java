package io.hgjoin.join.tally;

/**
 * Sums of integers that wrap round. Whatever wraps on the way cancels out, so a result is right
 * whenever the true one fits in a long, which its maker must know beforehand.
 */
public final class Sums extends WordTally {
  public Sums(int size) {
    super(new long[size]);
  }

  @Override
  public Sums blank(int size) {
    return new Sums(size);
  }

  @Override
  public void add(int slot, Tally source, int sourceSlot, long times) {
    words[slot] += ((Sums) source).words[sourceSlot] * times;
  }

  @Override
  public boolean canSubtract() {
    return true;
  }
}
