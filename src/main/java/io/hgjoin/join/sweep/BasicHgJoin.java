package io.hgjoin.join.sweep;

import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.match.RangeTable;
import io.hgjoin.resource.Workspace;

/**
 * One ancestor and one descendant: section 3 of the HGJoin paper. A product is a class and the
 * ranges that its intervals cover.
 */
final class BasicHgJoin implements Products {
  private final Alist alist;
  private final Sweep sweep;
  private final Ranges ancestors;
  private final Ranges descendants;
  private RangeTable block = new RangeTable(0, new int[1], new int[0]);
  private int nextClass;

  BasicHgJoin(Alist alist, Dlist dlist, Workspace workspace) {
    this.alist = alist;
    sweep = new Sweep(alist, dlist, workspace);
    ancestors = new Ranges(alist);
    descendants = new Ranges(dlist);
  }

  @Override
  public boolean next() {
    while (nextClass < alist.classCount()) {
      int c = nextClass++;
      if (c == block.toClass()) {
        block = sweep.blockOf(c);
      }
      if (block.from(c) < block.to(c)) {
        ancestors.viewMembers(alist, c);
        descendants.viewDescendants(block, c);
        return true;
      }
    }
    return false;
  }

  @Override
  public RowSet[] sets() {
    return new RowSet[] {ancestors, descendants};
  }
}
