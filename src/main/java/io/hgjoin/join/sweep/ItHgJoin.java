package io.hgjoin.join.sweep;

import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.resource.Workspace;
import java.util.List;

/**
 * Several ancestors and one descendant: section 4.1 of the HGJoin paper.
 *
 * <p>It walks along the Dlist. A class is <em>open</em> from the start of one of its ranges to the
 * end. Each stretch over which the open classes stay the same, and every Alist has one, is a
 * product.
 *
 * <p>Say the first Alist has a1 over [0, 4) and a2 over [2, 6), and the second has b over [1, 3).
 * The products are {a1} × {b} × [1, 2) and {a1, a2} × {b} × [2, 3).
 */
final class ItHgJoin implements Products {
  private final RangeEnds rangeEnds;
  private final RowSet[] sets;
  private final int[] stretch = new int[2];

  ItHgJoin(List<Alist> alists, Dlist dlist, Workspace workspace) {
    rangeEnds = new RangeEnds(alists, dlist, workspace);
    sets = new RowSet[alists.size() + 1];
    for (int a : rangeEnds.order()) {
      AncestorTable ancestors = new AncestorTable(alists.get(a), List.of(dlist), workspace);
      for (int c = ancestors.next(); c >= 0; c = ancestors.next()) {
        rangeEnds.add(a, c, ancestors.table(0));
      }
      sets[a] = rangeEnds.open(a);
    }
    rangeEnds.flush();
    Ranges descendants = new Ranges(dlist);
    descendants.view(stretch, 0, 2);
    sets[alists.size()] = descendants;
  }

  @Override
  public boolean next() {
    while (rangeEnds.hasNext()) {
      int position = rangeEnds.position();
      rangeEnds.pass();
      if (rangeEnds.emptyLists() == 0 && rangeEnds.hasNext() && rangeEnds.position() > position) {
        stretch[0] = position;
        stretch[1] = rangeEnds.position();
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
