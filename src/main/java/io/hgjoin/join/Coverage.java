package io.hgjoin.join;

/**
 * The positions of a Dlist that lie in some range of each Alist swept so far. A range of a later
 * Alist that misses them all can be in no product.
 */
final class Coverage {
  private final int size;

  /** The number of covered positions before each; empty until a list has ended. */
  private int[] before = {};

  /** For the list being swept, the furthest end of a range from each position. */
  private int[] reach;

  Coverage(int size) {
    this.size = size;
    reach = new int[size + 1];
  }

  /** Notes a range of the list being swept, and says whether it meets those before. */
  boolean add(int from, int to) {
    reach[from] = Math.max(reach[from], to);
    return before.length == 0 || before[to] > before[from];
  }

  /** Starts on the next list. */
  void endList() {
    int[] counts = reach;
    int end = 0;
    int count = 0;
    for (int position = 0; position < size; position++) {
      end = Math.max(end, counts[position]);
      counts[position] = count;
      int earlier = before.length == 0 ? 1 : before[position + 1] - before[position];
      count += earlier & ((position - end) >>> 31);
    }
    counts[size] = count;
    before = counts;
    reach = new int[size + 1];
  }
}
