package io.hgjoin.operator.join;

import io.hgjoin.batch.column.ValueType;
import io.hgjoin.operator.key.KeyColumns;
import java.util.List;

/**
 * What a join does. One input is held in a table, and the other is streamed past it.
 *
 * @param keys with neither keys nor bounds, every row matches every other
 * @param bounds all on one held column
 */
public record JoinSpec(
    Kind kind, List<Key> keys, List<Bound> bounds, int streamedWidth, int heldWidth) {

  /** Which rows a join gives; "left" is the streamed side, whose columns come first. */
  public enum Kind {
    INNER,
    LEFT,
    RIGHT,
    FULL,
    SEMI,
    ANTI,
    /** The held rows that have a match. It takes keys alone. */
    RIGHT_SEMI,
    /** The held rows that have none. It takes keys alone. */
    RIGHT_ANTI;

    public boolean givesPairs() {
      return this == INNER || this == LEFT || this == RIGHT || this == FULL;
    }

    public boolean givesOnlyHeld() {
      return this == RIGHT_SEMI || this == RIGHT_ANTI;
    }

    boolean keepsUnmatchedStreamed() {
      return this == LEFT || this == FULL || this == ANTI;
    }

    boolean keepsUnmatchedHeld() {
      return this == RIGHT || this == FULL || this == RIGHT_ANTI;
    }
  }

  /**
   * Two columns that must be equal.
   *
   * @param joinsNulls whether NULL equals NULL
   */
  public record Key(int probed, int held, ValueType type, boolean joinsNulls) {}

  /**
   * A streamed column that a held one must be above, or else below. The type is one of words.
   *
   * @param isInclusive whether they may be equal
   */
  public record Bound(int probed, int held, ValueType type, boolean isLower, boolean isInclusive) {}

  KeyColumns probedKeys() {
    return new KeyColumns(
        keys.stream().map(Key::probed).toList(), keys.stream().map(Key::type).toList());
  }

  KeyColumns heldKeys() {
    return new KeyColumns(
        keys.stream().map(Key::held).toList(), keys.stream().map(Key::type).toList());
  }
}
