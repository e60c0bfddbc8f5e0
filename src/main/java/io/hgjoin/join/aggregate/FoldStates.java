package io.hgjoin.join.aggregate;

import org.jspecify.annotations.Nullable;

/** The states of a {@link Fold}. Null is the state of no values. */
final class FoldStates extends Tally {
  private final Fold fold;
  private final @Nullable Object[] states;

  FoldStates(Fold fold, int size) {
    this.fold = fold;
    states = new Object[size];
  }

  @Nullable Object get(int slot) {
    return states[slot];
  }

  void add(int slot, Object state) {
    Object before = states[slot];
    states[slot] = before == null ? state : fold.plus(before, state);
  }

  @Override
  int size() {
    return states.length;
  }

  @Override
  FoldStates blank(int size) {
    return new FoldStates(fold, size);
  }

  @Override
  void add(int slot, Tally source, int sourceSlot, long times) {
    Object state = ((FoldStates) source).states[sourceSlot];
    if (state != null && times != 0) {
      add(slot, times == 1 ? state : fold.times(state, times));
    }
  }

  @Override
  boolean isEmpty(int slot) {
    return states[slot] == null;
  }

  @Override
  void clear(int slot) {
    states[slot] = null;
  }
}
