package io.hgjoin.join.holistic;

import io.hgjoin.join.sweep.Sweep;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.Workspace;

/**
 * The intermediate result of one edge: for each stub node, its members, and its descendants as
 * ranges of positions. A stub node is a class of the Alist, and only those with a range are kept.
 *
 * <p>The ranges may spill. What stays in memory is no longer than the two lists.
 */
final class Pairs {
  private final Workspace workspace;
  private final int[] ancestors;
  private final int[] memberStart;
  private final long[] rangeStart;
  private final int ancestorTableSize;
  private final int descendantTableSize;
  private int stubCount;

  private int[] descendants;
  private int descendantCount;

  /** From, to pairs with {@code to} exclusive; those of a stub rise strictly. */
  private PagedInts bounds;

  /** Sweeps two candidate lists: this edge's part of the first phase. */
  Pairs(Alist alist, Dlist dlist, Workspace workspace) {
    this.workspace = workspace;
    ancestorTableSize = alist.tableSize();
    descendantTableSize = dlist.tableSize();
    ancestors = new int[alist.size()];
    memberStart = new int[alist.classCount() + 1];
    rangeStart = new long[alist.classCount() + 1];
    descendants = dlist.rows();
    descendantCount = dlist.size();
    bounds = new PagedInts(workspace);
    Sweep sweep = new Sweep(alist, dlist, workspace);
    for (int next = 0; next < alist.classCount(); ) {
      RangeTable block = sweep.blockOf(next);
      add(block, alist);
      next = block.toClass();
    }
  }

  private void add(RangeTable block, Alist alist) {
    int[] rows = alist.rows();
    int[] firstMember = alist.memberStart();
    long offset = bounds.size() - block.from(block.fromClass());
    int size = memberStart[stubCount];
    for (int c = block.fromClass(), end = block.toClass(); c < end; c++) {
      if (block.from(c) < block.to(c)) {
        for (int position = firstMember[c]; position < firstMember[c + 1]; position++) {
          ancestors[size++] = rows[position];
        }
        memberStart[++stubCount] = size;
        rangeStart[stubCount] = offset + block.to(c);
      }
    }
    bounds.addAll(block.bounds(), block.from(block.fromClass()), block.to(block.toClass() - 1));
  }

  /** Drops the pairs with a row that is a candidate no more: this edge's part of the second. */
  void trim(Candidates ofAncestor, Candidates ofDescendant) {
    int[] rank = trimDescendants(ofDescendant);
    PagedInts old = bounds;
    bounds = new PagedInts(workspace);
    int oldCount = stubCount;
    stubCount = 0;
    int member = 0;
    long range = 0;
    // The arrays are rewritten in place, never ahead of where they are read.
    for (int stub = 0; stub < oldCount; stub++) {
      int size = memberStart[stubCount];
      for (int end = memberStart[stub + 1]; member < end; member++) {
        ancestors[size] = ancestors[member];
        size += ofAncestor.contains(ancestors[member]) ? 1 : 0;
      }
      long rangeEnd = rangeStart[stub + 1];
      if (size > memberStart[stubCount] && copyRanges(old, range, rangeEnd, rank)) {
        memberStart[++stubCount] = size;
        rangeStart[stubCount] = bounds.size();
      }
      range = rangeEnd;
      checkpoint(stub);
    }
    old.close();
  }

  /** Returns the new position of each old one, or of the next that is kept. */
  private int[] trimDescendants(Candidates candidates) {
    int[] rank = new int[descendantCount + 1];
    int[] kept = new int[descendantCount];
    int count = 0;
    for (int position = 0; position < kept.length; position++) {
      kept[count] = descendants[position];
      count += candidates.contains(descendants[position]) ? 1 : 0;
      rank[position + 1] = count;
    }
    descendants = kept;
    descendantCount = count;
    return rank;
  }

  /** Renumbers a stub's ranges, joins those that now touch, and says whether any is left. */
  private boolean copyRanges(PagedInts old, long first, long end, int[] rank) {
    int open = -1;
    for (long i = first; i < end; i += 2) {
      int from = rank[old.get(i)];
      int to = rank[old.get(i + 1)];
      if (from < to) {
        if (from != open) {
          if (open >= 0) {
            bounds.add(open);
          }
          bounds.add(from);
        }
        open = to;
      }
    }
    if (open >= 0) {
      bounds.add(open);
    }
    return open >= 0;
  }

  /** Leaves an ancestor's candidates only the rows that have a descendant. */
  void narrowAncestors(Candidates candidates) {
    candidates.keepOnly(ancestors, memberStart[stubCount]);
  }

  /**
   * Leaves a descendant's candidates only the rows at which the ancestor's interval stack is not
   * empty. For that, it is enough to know how far its top reaches.
   */
  void narrowDescendants(Candidates candidates) {
    int[] scratch = new int[descendantCount];
    for (long i = 0, end = bounds.size(); i < end; i += 2) {
      int from = bounds.get(i);
      scratch[from] = Math.max(scratch[from], bounds.get(i + 1));
    }
    int count = 0;
    for (int position = 0, reach = 0; position < descendantCount; position++) {
      reach = Math.max(reach, scratch[position]);
      scratch[count] = descendants[position];
      count += position < reach ? 1 : 0;
    }
    candidates.keepOnly(scratch, count);
  }

  private void checkpoint(int stub) {
    if (stub % (1 << 10) == 0) {
      workspace.checkpoint();
    }
  }

  int stubCount() {
    return stubCount;
  }

  /** The ancestors' rows, stub after stub. The array may be longer than they are many. */
  int[] ancestors() {
    return ancestors;
  }

  /** Where a stub's members start among the ancestors; the number of stubs ends the last. */
  int memberStart(int stub) {
    return memberStart[stub];
  }

  /** The descendants' row at each position. */
  int[] descendants() {
    return descendants;
  }

  int descendantCount() {
    return descendantCount;
  }

  /** Where a stub's ranges start among the bounds; the number of stubs ends the last. */
  long rangeStart(int stub) {
    return rangeStart[stub];
  }

  int bound(long index) {
    return bounds.get(index);
  }

  /** Whether one of a stub's ranges holds a position. */
  boolean covers(int stub, int position) {
    long low = rangeStart[stub];
    long high = rangeStart[stub + 1];
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (bounds.get(middle) <= position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return (low & 1) == 1;
  }

  /** For each row of the ancestor's table, its stub plus one, or 0. */
  int[] stubDirectory() {
    int[] directory = new int[ancestorTableSize];
    for (int stub = 0; stub < stubCount; stub++) {
      for (int member = memberStart[stub]; member < memberStart[stub + 1]; member++) {
        directory[ancestors[member]] = stub + 1;
      }
    }
    return directory;
  }

  /** For each row of the descendant's table, its position plus one, or 0. */
  int[] positionDirectory() {
    int[] directory = new int[descendantTableSize];
    for (int position = 0; position < descendantCount; position++) {
      directory[descendants[position]] = position + 1;
    }
    return directory;
  }
}
