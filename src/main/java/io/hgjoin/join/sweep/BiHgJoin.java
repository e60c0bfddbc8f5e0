package io.hgjoin.join.sweep;

import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.resource.Workspace;
import java.util.List;

/**
 * Several ancestors that share several descendants: section 4.3 of the HGJoin paper. A product is a
 * class from each Alist, and the ranges that those classes have in common in each Dlist.
 *
 * <p>To find the combinations worth trying, one Dlist <em>leads</em>, and is walked as in {@link
 * ItHgJoin}. A class that opens there is combined with the open classes of the other Alists.
 *
 * <p>A combination may come up more than once. Say a covers [0, 2) and [4, 6) of the leading list,
 * and b covers [1, 5). They meet when b opens at 1, and again when a opens at 4. Only the meeting
 * at their first common position, 1, counts, so no table of the combinations seen is needed.
 */
final class BiHgJoin implements Products {
  private final List<Alist> alists;
  private final Workspace workspace;
  private final RangeEnds rangeEnds;
  private final CommonDescendants[] descendants;
  private final CommonDescendants leader;
  private final Ranges[] sets;

  /** The combination at hand, and where its classes lie among the open ones. */
  private final int[] classes;

  private final int[] slots;

  /** The list whose class is about to open, or -1 between two ends. */
  private int opening = -1;

  BiHgJoin(List<Alist> alists, List<Dlist> dlists, int leading, Workspace workspace) {
    this.alists = alists;
    this.workspace = workspace;
    rangeEnds = new RangeEnds(alists, dlists.get(leading), workspace);
    classes = new int[alists.size()];
    slots = new int[alists.size()];
    sets = new Ranges[alists.size() + dlists.size()];
    IntermediateTable[][] tables = new IntermediateTable[dlists.size()][alists.size()];
    int capacity = workspace.room(2 * Integer.BYTES * alists.size() * dlists.size());
    for (int a : rangeEnds.order()) {
      Alist alist = alists.get(a);
      sets[a] = new Ranges(alist);
      for (IntermediateTable[] ofDlist : tables) {
        ofDlist[a] = new IntermediateTable(alist.classCount(), capacity, workspace);
      }
      AncestorTable ancestors = new AncestorTable(alist, dlists, workspace);
      for (int c = ancestors.next(); c >= 0; c = ancestors.next()) {
        rangeEnds.add(a, c, ancestors.table(leading));
        for (int d = 0; d < tables.length; d++) {
          tables[d][a].add(c, ancestors.table(d));
        }
      }
    }
    rangeEnds.flush();
    descendants = new CommonDescendants[dlists.size()];
    for (int d = 0; d < descendants.length; d++) {
      descendants[d] = new CommonDescendants(dlists.get(d), tables[d]);
      sets[alists.size() + d] = descendants[d].ranges();
    }
    leader = descendants[leading];
  }

  @Override
  public boolean next() {
    while (nextCombination()) {
      workspace.checkpoint();
      if (isFirstMeeting() && intersectAll()) {
        for (int a = 0; a < classes.length; a++) {
          sets[a].viewMembers(alists.get(a), classes[a]);
        }
        return true;
      }
    }
    for (CommonDescendants done : descendants) {
      done.close();
    }
    return false;
  }

  private boolean isFirstMeeting() {
    return leader.find(classes, 1) && leader.ranges().from(0) == rangeEnds.position();
  }

  private boolean intersectAll() {
    for (CommonDescendants common : descendants) {
      if (!common.find(classes, Integer.MAX_VALUE)) {
        return false;
      }
    }
    return true;
  }

  private boolean nextCombination() {
    if (opening >= 0) {
      if (turnOdometer()) {
        return true;
      }
      opening = -1;
      rangeEnds.pass();
    }
    for (; rangeEnds.hasNext(); rangeEnds.pass()) {
      if (rangeEnds.isStart() && othersAreOpen(rangeEnds.list())) {
        opening = rangeEnds.list();
        for (int a = 0; a < classes.length; a++) {
          classes[a] = a == opening ? rangeEnds.ancestorClass(a) : rangeEnds.open(a).classAt(0);
        }
        return true;
      }
    }
    return false;
  }

  private boolean othersAreOpen(int list) {
    return rangeEnds.emptyLists() == (rangeEnds.open(list).rangeCount() == 0 ? 1 : 0);
  }

  /**
   * Moves on to the next open classes of the other lists; after the last, all slots are 0 again.
   */
  private boolean turnOdometer() {
    for (int a = 0; a < classes.length; a++) {
      if (a != opening) {
        OpenAncestors open = rangeEnds.open(a);
        slots[a] = slots[a] + 1 == open.rangeCount() ? 0 : slots[a] + 1;
        classes[a] = open.classAt(slots[a]);
        if (slots[a] > 0) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public RowSet[] sets() {
    return sets;
  }
}
