package io.hgjoin.join.sweep;

import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.Workspace;
import java.util.List;

/**
 * The classes of an Alist that have descendants in each of several Dlists: table A of section 4.2
 * of the HGJoin paper.
 *
 * <p>The join is latent. The sweep fills the intermediate tables for a whole block of classes, then
 * the block is joined, and its tables are dropped.
 */
final class AncestorTable {
  private final int classCount;
  private final Sweep[] sweeps;
  private final RangeTable[] tables;
  private int[] joined = {};
  private int size;
  private int at;
  private int swept;

  AncestorTable(Alist alist, List<Dlist> dlists, Workspace workspace) {
    classCount = alist.classCount();
    sweeps = dlists.stream().map(dlist -> new Sweep(alist, dlist, workspace)).toArray(Sweep[]::new);
    tables = new RangeTable[sweeps.length];
  }

  /** The next such class, or -1 after the last. */
  int next() {
    while (at == size) {
      if (swept == classCount) {
        return -1;
      }
      fill();
    }
    return joined[at++];
  }

  /** The intermediate table of a Dlist, which holds the class that {@link #next} gave last. */
  RangeTable table(int dlist) {
    return tables[dlist];
  }

  private void fill() {
    int end = classCount;
    for (int d = 0; d < sweeps.length; d++) {
      tables[d] = sweeps[d].blockOf(swept);
      end = Math.min(end, tables[d].toClass());
    }
    if (joined.length < end - swept) {
      joined = new int[end - swept];
    }
    size = end - swept;
    for (int i = 0; i < size; i++) {
      joined[i] = swept + i;
    }
    for (RangeTable table : tables) {
      int kept = 0;
      for (int i = 0; i < size; i++) {
        int c = joined[i];
        joined[kept] = c;
        // Adds 1 where the class has ranges, without a branch that would often be mispredicted.
        kept += (table.from(c) - table.to(c)) >>> 31;
      }
      size = kept;
    }
    at = 0;
    swept = end;
  }
}
