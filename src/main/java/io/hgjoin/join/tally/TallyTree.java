package io.hgjoin.join.tally;

/**
 * A segment tree of a tally's states. It is used in one of two ways: states are added at positions
 * and summed over ranges, or added over ranges and read at positions.
 */
public final class TallyTree {
  private final int size;
  private final Tally branches;

  public TallyTree(Tally kind, int size) {
    this.size = size;
    branches = kind.blank(2 * size);
  }

  /** Adds a state at a position, where only {@link #sumLeaves} lets ranges see it. */
  void addToLeaf(int position, Tally source, int slot) {
    branches.add(size + position, source, slot, 1);
  }

  void sumLeaves() {
    for (int branch = 2 * size - 1; branch > 1; branch--) {
      branches.add(branch / 2, branches, branch, 1);
    }
  }

  public void addAt(int position, Tally source, int slot) {
    for (int branch = size + position; branch > 0; branch /= 2) {
      branches.add(branch, source, slot, 1);
    }
  }

  /** Adds the positions from {@code from} up to {@code to} to a slot. */
  public void sumInto(Tally out, int slot, int from, int to) {
    for (int low = from + size, high = to + size; low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) {
        out.add(slot, branches, low++, 1);
      }
      if (high % 2 == 1) {
        out.add(slot, branches, --high, 1);
      }
    }
  }

  /** Adds a slot to each position from {@code from} up to {@code to}. */
  public void addOver(int from, int to, Tally source, int slot) {
    for (int low = from + size, high = to + size; low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) {
        branches.add(low++, source, slot, 1);
      }
      if (high % 2 == 1) {
        branches.add(--high, source, slot, 1);
      }
    }
  }

  /** Adds to a slot all that was added over a position. */
  public void readInto(Tally out, int slot, int position) {
    for (int branch = size + position; branch > 0; branch /= 2) {
      out.add(slot, branches, branch, 1);
    }
  }
}
