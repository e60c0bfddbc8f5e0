package io.hgjoin.join.pattern;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.NodeValues;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.NodeList;
import io.hgjoin.list.TagLists;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a pattern's vertex stands for, and their lists. A whole tag lends its own lists;
 * any other batch has them built on first use, which is the α and δ of the R-join paper.
 *
 * <p>Not thread-safe.
 */
public final class Vertex {
  private record ListKey(int column, Object labelling) {}

  private final Batch batch;
  private final KeyDictionary dictionary;
  private final Map<ListKey, NodeList> lists;
  private final @Nullable BitSet kept;

  /** A vertex over all of a batch's rows. The vertices of one pattern share a dictionary. */
  public Vertex(Batch batch, KeyDictionary dictionary) {
    this(batch, dictionary, new HashMap<>(), null);
  }

  private Vertex(
      Batch batch, KeyDictionary dictionary, Map<ListKey, NodeList> lists, @Nullable BitSet kept) {
    this.batch = batch;
    this.dictionary = dictionary;
    this.lists = lists;
    this.kept = kept;
  }

  /** All the rows: the table that the lists index into. */
  public Batch table() {
    return batch;
  }

  /** The vertex whose lists hold only these rows of the batch. */
  public Vertex restrictedTo(BitSet rows) {
    return new Vertex(batch, dictionary, lists, rows);
  }

  /** A vertex whose table has only these rows, numbered anew. */
  public Vertex subset(int[] rows) {
    return new Vertex(batch.keep(rows), dictionary);
  }

  public boolean isRestricted() {
    return kept != null;
  }

  /** Whether the lists may hold a row. */
  public boolean holds(int row) {
    return kept == null || kept.get(row);
  }

  /** The axis with its limit, where that is a constant that this vertex's rows hold. */
  public Axis bind(Axis axis) {
    if (axis.isBound()) {
      return axis;
    }
    Object limit =
        batch.size() == 0 ? null : batch.column(axis.limitColumn()).pick(new int[1], 1).get(0);
    return axis.within(Axis.hopsOf(limit));
  }

  public Alist alist(int column, Axis planned) {
    Axis axis = bind(planned);
    TagLists own = tagLists(column, axis.index());
    return (Alist)
        restrict(
            lists.computeIfAbsent(
                new ListKey(column, axis),
                unused ->
                    own != null
                        ? own.alist(axis.relation(), axis.hops())
                        : Alist.of(axis, keys(column, axis.index()))));
  }

  public Dlist dlist(int column, GraphIndex index) {
    TagLists own = tagLists(column, index);
    return (Dlist)
        restrict(
            lists.computeIfAbsent(
                new ListKey(column, index),
                unused -> own != null ? own.dlist() : Dlist.of(index, keys(column, index))));
  }

  /** The list that a piece reads on this side. */
  public NodeList list(Piece.Side side) {
    int column = side.port().column();
    return side.isAncestor() ? alist(column, side.axis()) : dlist(column, side.axis().index());
  }

  private NodeList restrict(NodeList list) {
    return kept == null ? list : list.retainRows(kept);
  }

  private @Nullable TagLists tagLists(int column, GraphIndex index) {
    return column != Port.ANY
            && batch.column(column) instanceof NodeValues nodes
            && nodes.index().hasSameNodes(index)
        ? TagLists.of(index, nodes.tag())
        : null;
  }

  /** The key of every row, listed or not; see {@link Axis}. Not to be written to. */
  public int[] keys(int column, GraphIndex index) {
    TagLists own = tagLists(column, index);
    if (own != null) {
      return own.nodes();
    }
    return column == Port.ANY
        ? new int[batch.size()]
        : dictionary.keys(batch.column(column), batch.size(), index);
  }
}
