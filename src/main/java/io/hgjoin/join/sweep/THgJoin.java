package io.hgjoin.join.sweep;

import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.resource.Workspace;
import java.util.List;

/**
 * One ancestor and several descendants: section 4.2 of the HGJoin paper.
 *
 * <p>A product is a class and its ranges in each Dlist. A class with [0, 2) in the first Dlist and
 * [4, 7) in the second stands for six matches of each member. A class with no range in some Dlist
 * is skipped.
 */
final class THgJoin implements Products {
  private final Alist alist;
  private final AncestorTable ancestorTable;
  private final Ranges[] sets;

  THgJoin(Alist alist, List<Dlist> dlists, Workspace workspace) {
    this.alist = alist;
    ancestorTable = new AncestorTable(alist, dlists, workspace);
    sets = new Ranges[1 + dlists.size()];
    sets[0] = new Ranges(alist);
    for (int d = 0; d < dlists.size(); d++) {
      sets[1 + d] = new Ranges(dlists.get(d));
    }
  }

  @Override
  public boolean next() {
    int c = ancestorTable.next();
    if (c < 0) {
      return false;
    }
    sets[0].viewMembers(alist, c);
    for (int d = 1; d < sets.length; d++) {
      sets[d].viewDescendants(ancestorTable.table(d - 1), c);
    }
    return true;
  }

  @Override
  public RowSet[] sets() {
    return sets;
  }
}
