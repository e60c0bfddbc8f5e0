package io.hgjoin.join.tally;

/** A tally whose state is one long, which is 0 for an empty slot. */
public abstract sealed class WordTally extends Tally permits Counts, Sums, RealSums, Folds {
  final long[] words;

  WordTally(long[] words) {
    this.words = words;
  }

  /** The states themselves, which only the tally's maker may write to. */
  public final long[] words() {
    return words;
  }

  @Override
  public final int size() {
    return words.length;
  }

  @Override
  public abstract WordTally blank(int size);

  @Override
  public final boolean isEmpty(int slot) {
    return words[slot] == 0;
  }

  @Override
  public final void clear(int slot) {
    words[slot] = 0;
  }
}
