package io.hgjoin.join.pattern;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ConstantValues;
import io.hgjoin.batch.column.NodeValues;
import io.hgjoin.batch.column.PickedValues;
import io.hgjoin.batch.column.Values;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.NodeList;
import io.hgjoin.list.TagLists;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a pattern's vertex stands for, and their lists. A tag lends its own lists, which a
 * filter thins; any other batch has them built on first use, which is the α and δ of the R-join
 * paper.
 *
 * <p>Not thread-safe.
 */
public final class Vertex {
  private record ListKey(int column, Object labelling) {}

  /** Up to one part in so many of a tag is sorted faster than the whole list is read. */
  private static final int SORTED_SHARE = 6;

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
    return (Alist)
        list(
            new ListKey(column, axis),
            axis.index(),
            tag -> tag.alist(axis.relation(), axis.hops()),
            keys -> Alist.of(axis, keys));
  }

  public Dlist dlist(int column, GraphIndex index) {
    return (Dlist)
        list(new ListKey(column, index), index, TagLists::dlist, keys -> Dlist.of(index, keys));
  }

  /** The list that a piece reads on this side. */
  public NodeList list(Piece.Side side) {
    int column = side.port().column();
    return side.isAncestor() ? alist(column, side.axis()) : dlist(column, side.axis().index());
  }

  private NodeList list(
      ListKey key,
      GraphIndex index,
      Function<TagLists, NodeList> lent,
      Function<int[], NodeList> built) {
    NodeList list = lists.get(key);
    if (list == null) {
      Values values = key.column() == Port.ANY ? ConstantValues.NULL : batch.column(key.column());
      TagLists tag = tagLists(PickedValues.sourceOf(values), index);
      int[] rows = PickedValues.rowsOf(values);
      if (tag != null && rows == null) {
        list = lent.apply(tag);
      } else if (tag != null && rows != null && isMuchOf(tag, rows)) {
        list = lent.apply(tag).ofSubset(rows, batch.size());
      } else {
        list = built.apply(keys(key.column(), index));
      }
      lists.put(key, list);
    }
    return kept == null ? list : list.retainRows(kept);
  }

  /** Whether the batch is what a filter leaves of a tag, and too much of it to sort anew. */
  private boolean isMuchOf(TagLists tag, int[] rows) {
    int rising = 1;
    while (rising < batch.size() && rows[rising - 1] < rows[rising]) {
      rising++;
    }
    return rising == batch.size() && rising > tag.nodes().length / SORTED_SHARE && rows[0] >= 0;
  }

  private static @Nullable TagLists tagLists(Values values, GraphIndex index) {
    return values instanceof NodeValues nodes && nodes.index().hasSameNodes(index)
        ? TagLists.of(index, nodes.tag())
        : null;
  }

  /** The key of every row, listed or not; see {@link Axis}. Not to be written to. */
  public int[] keys(int column, GraphIndex index) {
    if (column == Port.ANY) {
      return new int[batch.size()];
    }
    TagLists own = tagLists(batch.column(column), index);
    return own != null ? own.nodes() : dictionary.keys(batch.column(column), batch.size(), index);
  }
}
