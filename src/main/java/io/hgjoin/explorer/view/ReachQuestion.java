package io.hgjoin.explorer.view;

import io.hgjoin.explorer.client.Inquiry;
import io.hgjoin.explorer.view.Narrowing.Side;
import java.sql.SQLException;
import java.util.List;

/** How many nodes of each tag a node reaches, or is reached by. */
record ReachQuestion(NodeAddress at, Side side, Narrowing narrowing) implements Question {
  /** So many nodes of one tag. */
  record Count(String tag, long nodes) {}

  @Override
  public List<Count> answer(Inquiry inquiry) throws SQLException {
    return byTag(
        inquiry,
        side == Side.OUT ? "What it reaches, by tag" : "What reaches it, by tag",
        narrowing.reaches(at.find(inquiry).sql(), side, "node"));
  }

  static List<Count> byTag(Inquiry inquiry, String purpose, String condition) throws SQLException {
    return inquiry.list(
        purpose,
        """
        SELECT tag, COUNT(*) AS nodes
        FROM hgjoin.nodes
        WHERE %s
        GROUP BY tag ORDER BY nodes DESC, tag"""
            .formatted(condition),
        row -> new Count(row.getString(1), row.getLong(2)));
  }
}
