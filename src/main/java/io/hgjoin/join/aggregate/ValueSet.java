package io.hgjoin.join.aggregate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of distinct values: a single one, or the union of two sets. A union copies nothing, so sets
 * share their parts, and are listed only at the end.
 *
 * <p>Equal values must share one single-value set. Not thread-safe.
 */
final class ValueSet {
  private final @Nullable Object value;
  private final @Nullable ValueSet left;
  private final @Nullable ValueSet right;
  private @Nullable Object lastWalk;

  private ValueSet(@Nullable Object value, @Nullable ValueSet left, @Nullable ValueSet right) {
    this.value = value;
    this.left = left;
    this.right = right;
  }

  static ValueSet of(Object value) {
    return new ValueSet(value, null, null);
  }

  ValueSet union(ValueSet other) {
    return other == this || other == right ? this : new ValueSet(null, this, other);
  }

  /** Gives each value once. */
  void forEach(Consumer<Object> action) {
    Object walk = new Object();
    Deque<ValueSet> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      ValueSet set = pending.pop();
      if (set.lastWalk != walk) {
        set.lastWalk = walk;
        if (set.value != null) {
          action.accept(set.value);
        } else if (set.left != null && set.right != null) {
          pending.push(set.left);
          pending.push(set.right);
        }
      }
    }
  }
}
