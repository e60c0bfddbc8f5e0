package io.hgjoin.join.sweep;

import io.hgjoin.join.tuple.ExternalSort;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.Workspace;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The starts and ends of several Alists' ranges in one Dlist, in the order that a sweep of the
 * Dlist meets them. At one position, ends come first.
 *
 * <p>Add all the ranges, then walk them. Passing a start opens its class, and passing an end closes
 * it.
 */
final class RangeEnds {
  private static final int BATCH = 1 << 10;

  private final Workspace workspace;
  private final OpenAncestors[] open;

  /** The classes of all the lists are numbered through; this is where each list's start. */
  private final int[] firstClass;

  private final ExternalSort sort;
  private final int[] order;
  private final Coverage coverage;
  private int adding;

  /** Twice the position, plus one for a start. */
  private int[] keys = new int[BATCH];

  private int[] classes = new int[BATCH];
  private int size;
  private int at;
  private int emptyLists;

  RangeEnds(List<Alist> alists, Dlist dlist, Workspace workspace) {
    coverage = new Coverage(dlist.size());
    order =
        IntStream.range(0, alists.size())
            .boxed()
            .sorted(Comparator.comparingLong(a -> alists.get(a).intervalCount()))
            .mapToInt(a -> a)
            .toArray();
    adding = order[0];
    this.workspace = workspace;
    open = alists.stream().map(OpenAncestors::new).toArray(OpenAncestors[]::new);
    firstClass = new int[open.length + 1];
    for (int a = 0; a < open.length; a++) {
      firstClass[a + 1] = Math.addExact(firstClass[a], alists.get(a).classCount());
    }
    emptyLists = open.length;
    sort = new ExternalSort(2, 0, workspace);
  }

  /**
   * The lists in the order to add them: the shortest first, since each thins out those after it.
   */
  int[] order() {
    return order;
  }

  void add(int list, int ancestorClass, RangeTable table) {
    if (list != adding) {
      coverage.endList();
      adding = list;
    }
    int[] bounds = table.bounds();
    for (int i = table.from(ancestorClass), end = table.to(ancestorClass); i < end; i += 2) {
      if (coverage.add(bounds[i], bounds[i + 1])) {
        if (size == BATCH) {
          flush();
        }
        keys[size] = 2 * bounds[i] + 1;
        keys[size + 1] = 2 * bounds[i + 1];
        classes[size++] = firstClass[list] + ancestorClass;
        classes[size++] = firstClass[list] + ancestorClass;
      }
    }
  }

  /** Ends the adding. */
  void flush() {
    sort.add(new Tuples(size, new int[][] {keys, classes}));
    size = 0;
  }

  /** Whether a start or an end is left; the methods below then describe the next one. */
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
