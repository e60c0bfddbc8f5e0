package io.hgjoin.join.sweep;

import io.hgjoin.list.Dlist;
import java.util.Arrays;

/** The ranges of one Dlist that lie below a class from each of several Alists. */
final class CommonDescendants {
  private final IntermediateTable[] tables;
  private final Ranges[] inputs;
  private final int[] cursors;
  private final Ranges common;
  private int[] bounds = new int[16];

  CommonDescendants(Dlist dlist, IntermediateTable[] tables) {
    this.tables = tables;
    inputs = new Ranges[tables.length];
    Arrays.setAll(inputs, unused -> new Ranges(dlist));
    cursors = new int[tables.length];
    common = new Ranges(dlist);
  }

  /** What {@link #find} found last. */
  Ranges ranges() {
    return common;
  }

  /** Intersects the classes' ranges until it has {@code most}, and says whether it has any. */
  boolean find(int[] classes, int most) {
    for (int a = 0; a < inputs.length; a++) {
      tables[a].read(classes[a], inputs[a]);
      cursors[a] = 0;
    }
    int length = intersect(most);
    common.view(bounds, 0, length);
    return length > 0;
  }

  private int intersect(int most) {
    int length = 0;
    int from = 0;
    while (length / 2 < most) {
      int to = Integer.MAX_VALUE;
      for (int a = 0; a < inputs.length; a++) {
        Ranges input = inputs[a];
        int range = input.seek(cursors[a], from);
        if (range == input.rangeCount()) {
          return length;
        }
        cursors[a] = range;
        from = Math.max(from, input.from(range));
        to = Math.min(to, input.to(range));
      }
      if (from < to) {
        if (length == bounds.length) {
          bounds = Arrays.copyOf(bounds, 2 * length);
        }
        bounds[length++] = from;
        bounds[length++] = to;
        from = to;
      }
    }
    return length;
  }

  void close() {
    for (IntermediateTable table : tables) {
      table.close();
    }
  }
}
