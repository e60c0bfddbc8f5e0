package io.hgjoin.join.tally;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Exact sums of any size, for what {@link Sums} cannot hold. */
public final class DecimalSums extends Tally {
  private final @Nullable BigDecimal[] sums;

  public DecimalSums(int size) {
    sums = new BigDecimal[size];
  }

  public @Nullable BigDecimal get(int slot) {
    return sums[slot];
  }

  public void add(int slot, BigDecimal value) {
    BigDecimal before = sums[slot];
    sums[slot] = before == null ? value : before.add(value);
  }

  @Override
  public void add(int slot, Tally source, int sourceSlot, long times) {
    BigDecimal sum = ((DecimalSums) source).sums[sourceSlot];
    if (sum != null && times != 0) {
      boolean stays = times == 1 || sum.signum() == 0;
      add(slot, stays ? sum : sum.multiply(BigDecimal.valueOf(Counts.exact(times))));
    }
  }

  @Override
  public int size() {
    return sums.length;
  }

  @Override
  public DecimalSums blank(int size) {
    return new DecimalSums(size);
  }

  @Override
  public boolean isEmpty(int slot) {
    return sums[slot] == null;
  }

  @Override
  public void clear(int slot) {
    sums[slot] = null;
  }
}
