package io.hgjoin.join.sweep;

import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.resource.Workspace;
import java.util.List;

/**
 * Several ancestors and one descendant: section 4.1 of the HGJoin paper. A product is the open
 * classes of each Alist, and the stretch of the Dlist over which they stay the same.
 */
final class ItHgJoin implements Products {
  private final RangeEnds endpoints;
  private final RowSet[] sets;
  private final int[] stretch = new int[2];

  ItHgJoin(List<Alist> alists, Dlist dlist, Workspace workspace) {
    endpoints = new RangeEnds(alists, dlist, workspace);
    sets = new RowSet[alists.size() + 1];
    for (int a : endpoints.order()) {
      AncestorTable ancestors = new AncestorTable(alists.get(a), List.of(dlist), workspace);
      for (int c = ancestors.next(); c >= 0; c = ancestors.next()) {
        endpoints.add(a, c, ancestors.table(0));
      }
      sets[a] = endpoints.open(a);
    }
    endpoints.flush();
    Ranges descendants = new Ranges(dlist);
    descendants.view(stretch, 0, 2);
    sets[alists.size()] = descendants;
  }

  @Override
  public boolean next() {
    while (endpoints.hasNext()) {
      int position = endpoints.position();
      endpoints.pass();
      if (endpoints.emptyLists() == 0 && endpoints.hasNext() && endpoints.position() > position) {
        stretch[0] = position;
        stretch[1] = endpoints.position();
        return true;
      }
    }
    return false;
  }

  @Override
  public RowSet[] sets() {
    return sets;
  }
}
