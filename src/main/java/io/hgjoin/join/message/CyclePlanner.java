package io.hgjoin.join.message;

import io.hgjoin.join.pattern.Piece;
import java.util.List;

/** What the planner knows of a set of a pattern's edges, given as the bits of a long. */
public interface CyclePlanner {
  /** The steps that join them. */
  List<Piece> pieces(long edges);

  /** About how many matches they have. */
  double rows(long edges);
}
