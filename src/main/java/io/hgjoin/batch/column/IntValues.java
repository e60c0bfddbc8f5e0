package io.hgjoin.batch.column;

/** A column of ints, none of them NULL. */
public record IntValues(int[] ints) implements Values {
  @Override
  public Integer get(int row) {
    return ints[row];
  }

  @Override
  public boolean isShareable() {
    return true;
  }
}
