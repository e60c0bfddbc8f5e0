package io.hgjoin.explorer.view;

import io.hgjoin.explorer.client.Inquiry;
import java.sql.SQLException;
import java.util.Map;

/** Something that the page asks, with an answer that can be written as JSON. */
public interface Question {
  /** Each kind, by the last part of its address. */
  Map<String, Class<? extends Question>> KINDS =
      Map.of(
          "totals", TotalsQuestion.class,
          "arrows", ArrowsQuestion.class,
          "search", SearchQuestion.class,
          "node", NodeQuestion.class,
          "reach", ReachQuestion.class,
          "list", ListQuestion.class,
          "neighbours", NeighboursQuestion.class,
          "why", WhyQuestion.class,
          "rows", RowsQuestion.class);

  Object answer(Inquiry inquiry) throws SQLException;
}
