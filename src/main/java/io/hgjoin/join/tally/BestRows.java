package io.hgjoin.join.tally;

import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;

/** The first few rows of some table by an order. Rows that tie come by their numbers. */
public final class BestRows extends Tally {
  public static final int NONE = -1;

  private final int most;
  private final IntComparator order;

  /** Each slot's rows, best first, as one more than their numbers; then zeros. */
  private final int[] rows;

  private final int[] merged;

  public BestRows(int size, int most, IntComparator order) {
    this.most = most;
    this.order = order;
    rows = new int[Math.multiplyExact(size, most)];
    merged = new int[most];
  }

  /** Gives an empty slot one row. */
  public void set(int slot, int row) {
    rows[slot * most] = row + 1;
  }

  /** The row in a place of a slot, from 0; or {@link #NONE}. */
  public int get(int slot, int place) {
    return rows[slot * most + place] - 1;
  }

  @Override
  public void add(int slot, Tally source, int sourceSlot, long times) {
    int[] others = ((BestRows) source).rows;
    int own = slot * most;
    int other = sourceSlot * most;
    if (times == 0 || compare(others[other], rows[own + most - 1]) >= 0) {
      return;
    }
    for (int place = 0; place < most; place++) {
      int comparison = compare(rows[own], others[other]);
      merged[place] = comparison <= 0 ? rows[own] : others[other];
      own += comparison <= 0 ? 1 : 0;
      other += comparison >= 0 ? 1 : 0;
    }
    System.arraycopy(merged, 0, rows, slot * most, most);
  }

  private int compare(int a, int b) {
    if (a == b || a == 0 || b == 0) {
      return Boolean.compare(a == 0, b == 0);
    }
    int comparison = order.compare(a - 1, b - 1);
    return comparison != 0 ? comparison : Integer.compare(a, b);
  }

  @Override
  public int size() {
    return rows.length / most;
  }

  @Override
  public BestRows blank(int size) {
    return new BestRows(size, most, order);
  }

  @Override
  public boolean isEmpty(int slot) {
    return rows[slot * most] == 0;
  }

  @Override
  public void clear(int slot) {
    Arrays.fill(rows, slot * most, (slot + 1) * most, 0);
  }

  @Override
  public boolean ignoresRepeats() {
    return true;
  }
}
