package io.hgjoin.batch.column;

import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.list.TagLists;
import org.jspecify.annotations.Nullable;

/**
 * The whole {@code node} column of a tag's table, which rises. A join on it uses the tag's own
 * lists.
 *
 * @param tag null for the table of all nodes
 */
public record NodeValues(GraphIndex index, @Nullable Tag tag) implements Values {
  /** Fewer rows than this are fetched at once, which spares a point query the whole array. */
  private static final int FEW = 256;

  public int size() {
    return tag == null ? index.graph().nodeCount() : tag.nodes().size();
  }

  public int node(int row) {
    return tag == null ? row : tag.nodes().get(row);
  }

  @Override
  public Integer get(int row) {
    return node(row);
  }

  @Override
  public int[] ints() {
    return TagLists.of(index, tag).nodes();
  }

  @Override
  public Values pick(int[] rows, int count) {
    if (count >= FEW) {
      return Values.super.pick(rows, count);
    }
    int[] nodes = new int[count];
    for (int i = 0; i < count; i++) {
      nodes[i] = node(rows[i]);
    }
    return new IntValues(nodes);
  }

  /** The number of nodes below a number, or at most that number. */
  public int rank(long number, boolean inclusive) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (node(middle) < number || (inclusive && node(middle) == number)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public Lookup lookup() {
    return new Lookup(
        ValueType.LONG,
        value -> {
          long number = ((Number) value).longValue();
          int row = rank(number, false);
          return row < size() && node(row) == number ? new int[] {row} : new int[0];
        });
  }

  @Override
  public boolean isLasting() {
    return true;
  }
}
