package io.hgjoin.join;

import io.hgjoin.join.memory.Tuples;
import io.hgjoin.join.memory.Workspace;
import io.hgjoin.join.table.Table;
import io.hgjoin.join.table.TableReader;
import io.hgjoin.join.table.Tables;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A left or full outer join on edges between vertex 0, the left input, and vertex 1. The left input
 * streams: each chunk is swept against the right, and its rows with no match follow.
 */
public final class OuterJoin implements Tables {
  private final TableReader left;
  private final Vertex right;
  private final KeyDictionary dictionary = new KeyDictionary();
  private final Conditions conditions;
  private final Workspace workspace;
  private final BitSet leftMatched = new BitSet();
  private final BitSet rightMatched = new BitSet();
  private boolean owesRightRows;
  private Table chunk;
  private @Nullable Matches matches;

  /**
   * What a pair must satisfy.
   *
   * @param pieces one for each edge, in the order to join them
   * @param rest gives the rows of a joined table that pass the other conditions, if there are any
   */
  public record Conditions(List<Piece> pieces, @Nullable Function<Table, int[]> rest) {}

  public OuterJoin(
      TableReader left, Table right, Conditions conditions, boolean full, Workspace workspace) {
    this.left = left;
    this.right = new Vertex(right, dictionary);
    this.conditions = conditions;
    this.workspace = workspace;
    owesRightRows = full;
    chunk = Table.nulls(0, left.width());
  }

  @Override
  public @Nullable Table next() {
    if (matches == null) {
      Table read = left.readChunk();
      if (read == null) {
        return unmatchedOnTheRight();
      }
      chunk = read;
      leftMatched.clear();
      matches =
          Expansion.of(
              conditions.pieces(), List.of(new Vertex(chunk, dictionary), right), workspace);
    }
    Tuples pairs = matches == null ? null : matches.next();
    if (matches == null || pairs == null) {
      matches = null;
      Table alone = unmatched(chunk, leftMatched);
      return alone.beside(Table.nulls(alone.size(), right.table().columns().size()));
    }
    int leftColumn = matches.vertices()[0];
    return join(pairs.columns()[leftColumn], pairs.columns()[1 - leftColumn], pairs.size());
  }

  private Table join(int[] leftRows, int[] rightRows, int count) {
    Table joined = chunk.pick(leftRows, count).beside(right.table().pick(rightRows, count));
    int[] passed = conditions.rest() == null ? null : conditions.rest().apply(joined);
    for (int i = 0; i < (passed == null ? count : passed.length); i++) {
      int pair = passed == null ? i : passed[i];
      leftMatched.set(leftRows[pair]);
      rightMatched.set(rightRows[pair]);
    }
    return passed == null ? joined : joined.pick(passed, passed.length);
  }

  private @Nullable Table unmatchedOnTheRight() {
    if (!owesRightRows) {
      return null;
    }
    owesRightRows = false;
    Table alone = unmatched(right.table(), rightMatched);
    return Table.nulls(alone.size(), left.width()).beside(alone);
  }

  private static Table unmatched(Table table, BitSet matched) {
    matched.flip(0, table.size());
    int[] rows = matched.stream().toArray();
    return table.pick(rows, rows.length);
  }
}
