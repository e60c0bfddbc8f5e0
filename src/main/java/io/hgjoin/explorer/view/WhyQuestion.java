package io.hgjoin.explorer.view;

import io.hgjoin.explorer.client.Inquiry;
import io.hgjoin.explorer.view.Narrowing.Side;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** A shortest path from one node to another, or what there is in its place. */
record WhyQuestion(NodeAddress from, NodeAddress to, Narrowing narrowing) implements Question {
  /** Of a longer path, only the two ends are drawn. */
  private static final int MOST_NODES = 60;

  /**
   * @param length its number of edges
   * @param cards its nodes, without the middle ones if they are too many
   */
  record Path(int length, List<Card> cards, List<Link> links) {}

  /** What the user might try where no path leads. */
  record NoPath(boolean leadsBack, boolean leadsOverOtherTypes) {}

  @Override
  public Object answer(Inquiry inquiry) throws SQLException {
    String start = from.find(inquiry).sql();
    String end = to.find(inquiry).sql();
    List<Integer> nodes =
        inquiry.list(
            "A shortest path",
            """
            SELECT p.step, n.node, n.tag, n.id
            FROM UNNEST(SHORTEST_PATH(
              %s,
              %s%s
            )) WITH ORDINALITY AS p(node, step)
            JOIN hgjoin.nodes n ON n.node = p.node
            ORDER BY p.step"""
                .formatted(start, end, narrowing.viaArgument()),
            row -> row.getInt(2));
    return nodes.isEmpty() ? noPath(inquiry, start, end) : path(inquiry, nodes);
  }

  private Path path(Inquiry inquiry, List<Integer> nodes) throws SQLException {
    List<Integer> drawn = new ArrayList<>();
    List<Link.Ends> pairs = new ArrayList<>();
    for (int step = 0; step < nodes.size(); step++) {
      if (isDrawn(step, nodes.size())) {
        drawn.add(nodes.get(step));
        if (step > 0 && isDrawn(step - 1, nodes.size())) {
          pairs.add(new Link.Ends(nodes.get(step - 1), nodes.get(step)));
        }
      }
    }
    return new Path(
        nodes.size() - 1, Card.of(inquiry, drawn, narrowing), Link.of(inquiry, pairs, narrowing));
  }

  private static boolean isDrawn(int step, int steps) {
    return step < MOST_NODES / 2 || step >= steps - MOST_NODES / 2;
  }

  private NoPath noPath(Inquiry inquiry, String start, String end) throws SQLException {
    return inquiry
        .list(
            "Whether one leads back, or over any edges",
            "SELECT %s AS leads_back,\n  %s AS over_any_edges"
                .formatted(
                    narrowing.reaches(start, Side.IN, end),
                    Narrowing.NONE.reaches(start, Side.OUT, end)),
            row -> new NoPath(row.getBoolean(1), row.getBoolean(2)))
        .get(0);
  }
}
