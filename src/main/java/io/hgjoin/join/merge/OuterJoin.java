package io.hgjoin.join.merge;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchCollector;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.resource.Workspace;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A left or full outer join on edges between vertex 0, the left input, and vertex 1. The left input
 * streams: each chunk is swept against the right, and its rows with no match follow.
 */
public final class OuterJoin implements BatchStream {
  private final BatchCollector left;
  private final Vertex right;
  private final KeyDictionary dictionary = new KeyDictionary();
  private final Conditions conditions;
  private final Workspace workspace;
  private final BitSet leftMatched = new BitSet();
  private final BitSet rightMatched = new BitSet();
  private boolean owesRightRows;
  private Batch chunk;
  private @Nullable Matches matches;

  /**
   * What a pair must satisfy.
   *
   * @param pieces one for each edge, in the order to join them
   * @param rest gives the rows of a joined batch that pass the other conditions, if there are any
   */
  public record Conditions(List<Piece> pieces, @Nullable Function<Batch, int[]> rest) {}

  public OuterJoin(
      BatchCollector left, Batch right, Conditions conditions, boolean full, Workspace workspace) {
    this.left = left;
    this.right = new Vertex(right, dictionary);
    this.conditions = conditions;
    this.workspace = workspace;
    owesRightRows = full;
    chunk = Batch.nulls(0, left.width());
  }

  @Override
  public @Nullable Batch next() {
    if (matches == null) {
      Batch read = left.readChunk();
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
      Batch alone = unmatched(chunk, leftMatched);
      return alone.beside(Batch.nulls(alone.size(), right.table().columns().size()));
    }
    int leftColumn = matches.vertices()[0];
    return join(pairs.columns()[leftColumn], pairs.columns()[1 - leftColumn], pairs.size());
  }

  private Batch join(int[] leftRows, int[] rightRows, int count) {
    Batch joined = chunk.pick(leftRows, count).beside(right.table().pick(rightRows, count));
    int[] passed = conditions.rest() == null ? null : conditions.rest().apply(joined);
    for (int i = 0; i < (passed == null ? count : passed.length); i++) {
      int pair = passed == null ? i : passed[i];
      leftMatched.set(leftRows[pair]);
      rightMatched.set(rightRows[pair]);
    }
    return passed == null ? joined : joined.pick(passed, passed.length);
  }

  private @Nullable Batch unmatchedOnTheRight() {
    if (!owesRightRows) {
      return null;
    }
    owesRightRows = false;
    Batch alone = unmatched(right.table(), rightMatched);
    return Batch.nulls(alone.size(), left.width()).beside(alone);
  }

  private static Batch unmatched(Batch batch, BitSet matched) {
    matched.flip(0, batch.size());
    int[] rows = matched.stream().toArray();
    return batch.pick(rows, rows.length);
  }
}
