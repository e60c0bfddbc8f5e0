package io.hgjoin.join.sweep;

import io.hgjoin.join.pattern.Piece;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.NodeList;
import io.hgjoin.resource.Workspace;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The result of one sweep, with the Cartesian product deferred (the paper's latency strategy).
 *
 * <p>It is a cursor over <em>products</em>. A product has a set of rows for each vertex, and stands
 * for every way to take one row from each set: {a1, a2} × {d1, d2, d3} is six matches, held as two
 * ranges. No set is empty, and no match lies in two products.
 */
public sealed interface Products permits BasicHgJoin, THgJoin, ItHgJoin, BiHgJoin {
  /** Moves to the next product, if there is one. */
  boolean next();

  /** The current product, in the order of the piece's sides. These same sets change as it moves. */
  RowSet[] sets();

  /** Starts the piece's operator on a list for each side. */
  static Products of(Piece piece, List<NodeList> lists, Workspace workspace) {
    int split = piece.ancestorCount();
    List<Dlist> dlists = lists.stream().skip(split).map(Dlist.class::cast).toList();
    Dlist shortest = Collections.min(dlists, Comparator.comparingInt(Dlist::size));
    List<Alist> alists =
        lists.stream().limit(split).map(list -> ((Alist) list).narrowTo(shortest)).toList();
    return switch (piece.kind()) {
      case HGJOIN -> new BasicHgJoin(alists.get(0), shortest, workspace);
      case T -> new THgJoin(alists.get(0), dlists, workspace);
      case IT -> new ItHgJoin(alists, shortest, workspace);
      case BI -> new BiHgJoin(alists, dlists, dlists.indexOf(shortest), workspace);
    };
  }

  /** One edge's products in the order of its Dlist: the open classes, then one range of that. */
  static Products byDescendant(Alist alist, Dlist dlist, Workspace workspace) {
    return new ItHgJoin(List.of(alist), dlist, workspace);
  }
}
