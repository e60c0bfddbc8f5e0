package io.hgjoin.join.sweep;

import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.SpillFile;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The ranges of an Alist's classes in one Dlist, kept to be read in any order: an IHT that outlives
 * its block. Whenever it is full it is written to a file.
 */
final class IntermediateTable {
  private final Workspace workspace;
  private final int capacity;
  private final long[] start;
  private final int[] length;
  private final IntArrayList latest = new IntArrayList();
  private long written;
  private @Nullable SpillFile file;

  /** A table that holds at most {@code capacity} ints in memory, or one class's ranges. */
  IntermediateTable(int classCount, int capacity, Workspace workspace) {
    this.workspace = workspace;
    this.capacity = capacity;
    start = new long[classCount];
    length = new int[classCount];
  }

  void add(int ancestorClass, RangeTable block) {
    int count = block.to(ancestorClass) - block.from(ancestorClass);
    if (latest.size() + count > capacity && !latest.isEmpty()) {
      if (file == null) {
        file = workspace.newFile();
      }
      file.append(latest.elements(), latest.size());
      written += latest.size();
      latest.clear();
    }
    start[ancestorClass] = written + latest.size();
    length[ancestorClass] = count;
    latest.addElements(latest.size(), block.bounds(), block.from(ancestorClass), count);
  }

  void read(int ancestorClass, Ranges into) {
    int count = length[ancestorClass];
    if (file != null && start[ancestorClass] < written) {
      into.view(file.readInts(start[ancestorClass] * Integer.BYTES, count), 0, count);
    } else {
      int from = (int) (start[ancestorClass] - written);
      into.view(latest.elements(), from, from + count);
    }
  }

  void close() {
    if (file != null) {
      file.close();
    }
  }
}
