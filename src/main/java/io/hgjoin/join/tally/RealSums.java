package io.hgjoin.join.tally;

/** Sums of floating-point numbers, as the bits of doubles. A difference would lose digits. */
public final class RealSums extends WordTally {
  public RealSums(int size) {
    super(new long[size]);
  }

  @Override
  public RealSums blank(int size) {
    return new RealSums(size);
  }

  @Override
  public void add(int slot, Tally source, int sourceSlot, long times) {
    long word = ((RealSums) source).words[sourceSlot];
    if (word != 0 && times != 0) {
      double more = Double.longBitsToDouble(word) * (double) Counts.exact(times);
      words[slot] = Double.doubleToRawLongBits(Double.longBitsToDouble(words[slot]) + more);
    }
  }
}
