package io.hgjoin.join.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.join.tally.BestRows;
import io.hgjoin.operator.key.RowOrder;
import io.hgjoin.operator.key.SortKey;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** For each row of one of a pattern's two vertices, its first few matches in some order. */
public final class FirstPartners {
  private FirstPartners() {}

  /** Those matches, with the two vertices' columns side by side. The order is the partner's. */
  public static Batch of(PatternWalk walk, int partner, List<SortKey> order, int most) {
    int[] candidates = walk.rows(partner, true);
    Batch partners = walk.input(partner).table().keep(candidates);
    BestRows seed =
        new BestRows(
            walk.size(partner), most, new RowOrder(partners, order, walk.workspace()::checkpoint));
    for (int i = 0; i < candidates.length; i++) {
      seed.set(candidates[i], i);
    }
    BestRows best = (BestRows) walk.carry(new PatternWalk.Seed(partner, seed), 1 - partner);
    IntArrayList rows = new IntArrayList();
    IntArrayList chosen = new IntArrayList();
    for (int row = 0; row < best.size(); row++) {
      for (int place = 0; place < most && best.get(row, place) != BestRows.NONE; place++) {
        rows.add(row);
        chosen.add(best.get(row, place));
      }
    }
    Batch own = walk.input(1 - partner).table().pick(rows.elements(), rows.size());
    Batch other = partners.pick(chosen.elements(), chosen.size());
    return partner == 1 ? own.beside(other) : other.beside(own);
  }
}
