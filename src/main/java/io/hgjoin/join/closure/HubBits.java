package io.hgjoin.join.closure;

import java.util.Arrays;

/**
 * Adds up the pairs that end at some hubs, in one pass over the ranks above them. A rank's bits,
 * one for each hub that it reaches, are the OR of its successors'. They are summed a byte at a
 * time, through a table for each byte. Not thread-safe.
 */
final class HubBits {
  static final int WORDS = 8;
  static final int HUBS = WORDS * Long.SIZE;
  private static final int BYTE_VALUES = 1 << Byte.SIZE;

  private final RankedDag dag;
  private final int[] ancestors;
  private final long[] weights;
  private final long[] sums;
  private final boolean down;
  private final long[] bits;

  /**
   * For each byte of a rank's bits and each value of it: going down, the weight of the ancestors
   * that have it; going up, by how much the weights of its hubs differ from the usual one.
   */
  private final long[] tables = new long[HUBS / Byte.SIZE * BYTE_VALUES];

  /** Going up, the hubs whose weight is not the usual one. */
  private final long[] unusual = new long[WORDS];

  private long usual;

  /** Each pass adds to the sums, of the hubs if they go down and else of the ancestors. */
  HubBits(RankedDag dag, int[] ancestors, long[] weights, long[] sums, boolean down) {
    this.dag = dag;
    this.ancestors = ancestors;
    this.weights = weights;
    this.sums = sums;
    this.down = down;
    bits = new long[dag.size() * WORDS];
  }

  /** Takes up to {@link #HUBS} ranks, which rise. */
  void pass(int[] hubs) {
    Arrays.fill(tables, 0);
    if (!down) {
      tabulate(hubs);
    }
    int place = Arrays.binarySearch(ancestors, hubs[0]);
    int ancestor = place < 0 ? -place - 1 : place;
    for (int rank = hubs[0], hub = 0; ancestor < ancestors.length; rank++) {
      boolean reachesAny = unite(rank, hubs[0]);
      if (rank == ancestors[ancestor]) {
        ancestor++;
        if (reachesAny && down) {
          give(rank);
        } else if (reachesAny) {
          take(rank);
        }
      }
      if (hub < hubs.length && rank == hubs[hub]) {
        bits[rank * WORDS + hub / Long.SIZE] |= 1L << hub++;
      }
    }
    for (int hub = 0; down && hub < hubs.length; hub++) {
      for (int value = 0; value < BYTE_VALUES; value++) {
        sums[hubs[hub]] +=
            (value >> hub % Byte.SIZE & 1) * tables[hub / Byte.SIZE * BYTE_VALUES + value];
      }
    }
  }

  private void tabulate(int[] hubs) {
    usual = weights[hubs[hubs.length / 2]];
    Arrays.fill(unusual, 0);
    for (int hub = 0; hub < hubs.length; hub++) {
      long difference = weights[hubs[hub]] - usual;
      unusual[hub / Long.SIZE] |= difference == 0 ? 0 : 1L << hub;
      int table = hub / Byte.SIZE * BYTE_VALUES;
      int bit = 1 << hub % Byte.SIZE;
      for (int lower = 0; lower < bit; lower++) {
        tables[table + bit + lower] = tables[table + lower] + difference;
      }
    }
  }

  /** Says whether the rank has any successor from {@code lowest} up. */
  private boolean unite(int rank, int lowest) {
    int[] targets = dag.targets();
    int first = dag.start()[rank];
    int end = dag.start()[rank + 1];
    for (int half = 0; half < WORDS; half += 4) {
      long a = 0;
      long b = 0;
      long c = 0;
      long d = 0;
      for (int e = first; e < end && targets[e] >= lowest; e++) {
        int from = targets[e] * WORDS + half;
        a |= bits[from];
        b |= bits[from + 1];
        c |= bits[from + 2];
        d |= bits[from + 3];
      }
      int own = rank * WORDS + half;
      bits[own] = a;
      bits[own + 1] = b;
      bits[own + 2] = c;
      bits[own + 3] = d;
    }
    return first < end && targets[first] >= lowest;
  }

  private void take(int rank) {
    long sum = 0;
    for (int w = 0; w < WORDS; w++) {
      long word = bits[rank * WORDS + w];
      sum += usual * Long.bitCount(word);
      if ((word & unusual[w]) != 0) {
        for (int b = 0; b < Long.BYTES; b++) {
          sum += tables[entry(w, b, word)];
        }
      }
    }
    sums[rank] += sum;
  }

  private void give(int rank) {
    long weight = weights[rank];
    for (int w = 0; w < WORDS; w++) {
      long word = bits[rank * WORDS + w];
      if (word != 0) {
        for (int b = 0; b < Long.BYTES; b++) {
          tables[entry(w, b, word)] += weight;
        }
      }
    }
  }

  private static int entry(int w, int b, long word) {
    return (w * Long.BYTES + b) * BYTE_VALUES + (int) ((word >>> (b * Byte.SIZE)) & 0xFF);
  }
}
