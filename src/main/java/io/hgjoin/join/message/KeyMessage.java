package io.hgjoin.join.message;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.list.NodeList;
import io.hgjoin.operator.key.KeyNumbers;
import java.util.List;

/** Carries a tally across an equality, by summing it for each key. That takes no sorted list. */
final class KeyMessage {
  private KeyMessage() {}

  static Tally carry(Edge equality, int from, Tally tally, List<Vertex> inputs) {
    boolean down = equality.ancestor().vertex() == from;
    Port start = down ? equality.ancestor() : equality.descendant();
    Port end = down ? equality.descendant() : equality.ancestor();
    Vertex sources = inputs.get(start.vertex());
    Vertex targets = inputs.get(end.vertex());
    int[] keys = sources.keys(start.column(), equality.axis().index());
    KeyNumbers numbers = new KeyNumbers(List.of(ValueType.INT));
    int[] given = numbers.add(column(keys));
    Tally byKey = tally.blank(numbers.count());
    for (int row = 0; row < keys.length; row++) {
      if (keys[row] != NodeList.ABSENT && sources.holds(row)) {
        byKey.add(given[row], tally, row, 1);
      }
    }
    int[] wanted = numbers.find(column(targets.keys(end.column(), equality.axis().index())));
    Tally result = tally.blank(targets.table().size());
    for (int row = 0; row < result.size(); row++) {
      if (wanted[row] != KeyNumbers.ABSENT && targets.holds(row)) {
        result.add(row, byKey, wanted[row], 1);
      }
    }
    return result;
  }

  private static Batch column(int[] keys) {
    return new Batch(keys.length, List.of(new IntValues(keys)));
  }
}
