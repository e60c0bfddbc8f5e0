package io.hgjoin.join;

import io.hgjoin.join.memory.ExternalSort;
import io.hgjoin.join.memory.Tuples;
import io.hgjoin.join.memory.Workspace;
import io.hgjoin.label.Alist;
import io.hgjoin.label.RangeTable;
import java.util.List;

/**
 * The starts and ends of several Alists' ranges in one Dlist, in the order that a sweep of the
 * Dlist meets them. At one position, ends come first.
 *
 * <p>Add all the ranges, then walk them. Passing an endpoint opens or closes its class.
 */
final class Endpoints {
  private static final int BATCH = 1 << 10;

  private final Workspace workspace;
  private final OpenAncestors[] open;

  /** The classes of all the lists are numbered through; this is where each list's start. */
  private final int[] firstClass;

  private final ExternalSort sort;

  /** Twice the position, plus one for a start. */
  private int[] keys = new int[BATCH];

  private int[] classes = new int[BATCH];
  private int size;
  private int at;
  private int emptyLists;

  Endpoints(List<Alist> alists, Workspace workspace) {
    this.workspace = workspace;
    open = alists.stream().map(OpenAncestors::new).toArray(OpenAncestors[]::new);
    firstClass = new int[open.length + 1];
    for (int a = 0; a < open.length; a++) {
      firstClass[a + 1] = Math.addExact(firstClass[a], alists.get(a).classCount());
    }
    emptyLists = open.length;
    sort = new ExternalSort(2, 0, workspace);
  }

  void add(int list, int ancestorClass, RangeTable table) {
    int[] bounds = table.bounds();
    for (int i = table.from(ancestorClass), end = table.to(ancestorClass); i < end; i++) {
      if (size == BATCH) {
        flush();
      }
      keys[size] = 2 * bounds[i] + (~i & 1);
      classes[size++] = firstClass[list] + ancestorClass;
    }
  }

  /** Ends the adding. */
  void flush() {
    sort.add(new Tuples(size, new int[][] {keys, classes}));
    size = 0;
  }

  /** Whether an endpoint is left; the methods below then describe the next one. */
  boolean hasNext() {
    if (at == size) {
      Tuples sorted = sort.next();
      if (sorted == null) {
        return false;
      }
      keys = sorted.columns()[0];
      classes = sorted.columns()[1];
      size = sorted.size();
      at = 0;
    }
    return true;
  }

  int position() {
    return keys[at] >>> 1;
  }

  boolean isStart() {
    return (keys[at] & 1) != 0;
  }

  int list() {
    int list = 0;
    while (classes[at] >= firstClass[list + 1]) {
      list++;
    }
    return list;
  }

  int ancestorClass(int list) {
    return classes[at] - firstClass[list];
  }

  void pass() {
    int list = list();
    OpenAncestors ancestors = open[list];
    if (isStart()) {
      emptyLists -= ancestors.rangeCount() == 0 ? 1 : 0;
      ancestors.open(ancestorClass(list));
    } else {
      ancestors.close(ancestorClass(list));
      emptyLists += ancestors.rangeCount() == 0 ? 1 : 0;
    }
    if (++at % BATCH == 0) {
      workspace.checkpoint();
    }
  }

  OpenAncestors open(int list) {
    return open[list];
  }

  /** The number of lists with no open class. */
  int emptyLists() {
    return emptyLists;
  }
}
