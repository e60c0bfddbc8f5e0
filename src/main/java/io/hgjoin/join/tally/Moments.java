package io.hgjoin.join.tally;

/**
 * What a variance is made of: a count, a mean, and the summed squares of the distances from it.
 * Unlike sums of squares, those lose no digits where the values are large and close.
 */
public final class Moments extends Tally {
  private final double[] counts;
  private final double[] means;
  private final double[] spreads;

  public Moments(int size) {
    counts = new double[size];
    means = new double[size];
    spreads = new double[size];
  }

  /** Makes a slot the state of one value. */
  public void set(int slot, double value) {
    counts[slot] = 1;
    means[slot] = value;
    spreads[slot] = Double.isFinite(value) ? 0 : Double.NaN;
  }

  /** The summed squares of the distances from the mean. */
  public double spread(int slot) {
    return spreads[slot];
  }

  @Override
  public void add(int slot, Tally source, int sourceSlot, long times) {
    Moments other = (Moments) source;
    if (times == 0 || other.isEmpty(sourceSlot)) {
      return;
    }
    double copies = (double) Counts.exact(times);
    double count = other.counts[sourceSlot] * copies;
    double share = count / (counts[slot] + count);
    double distance = other.means[sourceSlot] - means[slot];
    spreads[slot] +=
        other.spreads[sourceSlot] * copies + distance * (distance * (counts[slot] * share));
    means[slot] += distance * share;
    counts[slot] += count;
  }

  @Override
  public int size() {
    return counts.length;
  }

  @Override
  public Moments blank(int size) {
    return new Moments(size);
  }

  @Override
  public boolean isEmpty(int slot) {
    return counts[slot] == 0;
  }

  @Override
  public void clear(int slot) {
    counts[slot] = 0;
    means[slot] = 0;
    spreads[slot] = 0;
  }
}
