package io.hgjoin.explorer.view;

import io.hgjoin.explorer.client.Inquiry;
import java.sql.SQLException;
import java.util.List;

/** The graph at the level of its tags: which edges join them, and where the cycles are. */
record ArrowsQuestion() implements Question {
  private static final int MOST_ARROWS = 2_000;

  /** It has only the commonest arrows unless it is whole. */
  record Answer(List<Arrow> arrows, boolean isWhole, List<ReachQuestion.Count> onCycles) {}

  /** The edges of one type from one tag to another. */
  record Arrow(String source, String type, String target, long edges, boolean onCycle) {}

  @Override
  public Answer answer(Inquiry inquiry) throws SQLException {
    List<ReachQuestion.Count> onCycles =
        ReachQuestion.byTag(
            inquiry, "The nodes on a cycle, which reach themselves", "node REACHES node");
    List<Arrow> arrows =
        inquiry.list(
            "The edges between tags",
            """
            SELECT a.tag AS source, e.type, b.tag AS target, COUNT(*) AS edges%s
            FROM hgjoin.edges e
            JOIN hgjoin.nodes a ON a.node = e.source
            JOIN hgjoin.nodes b ON b.node = e.target
            GROUP BY a.tag, e.type, b.tag
            ORDER BY edges DESC, 1, 2, 3 LIMIT %s"""
                .formatted(
                    onCycles.isEmpty()
                        ? ""
                        : ",\n  COUNT(*) FILTER (WHERE e.target REACHES e.source) AS on_cycles",
                    MOST_ARROWS),
            row ->
                new Arrow(
                    row.getString(1),
                    row.getString(2),
                    row.getString(3),
                    row.getLong(4),
                    !onCycles.isEmpty() && row.getLong(5) > 0));
    return new Answer(arrows, arrows.size() < MOST_ARROWS, onCycles);
  }
}
