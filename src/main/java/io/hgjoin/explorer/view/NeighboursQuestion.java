package io.hgjoin.explorer.view;

import static io.hgjoin.explorer.client.SqlText.numbers;

import io.hgjoin.explorer.client.Inquiry;
import io.hgjoin.explorer.view.Narrowing.Side;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The drawing around a node. It starts as that node alone, and each opening adds the first few
 * neighbours on one side of a node that is drawn by then.
 */
record NeighboursQuestion(NodeAddress at, List<Opening> openings, Narrowing narrowing)
    implements Question {
  /** More take seconds to lay out, and cannot be read. */
  private static final int MOST_NODES = 200;

  /** Asks for so many neighbours on one side of a node. */
  record Opening(NodeAddress at, Side side, int count) {}

  /**
   * @param opened the node of each opening, or -1 where it is not drawn
   * @param in each node's number of neighbours before it, drawn or not, where it has any
   * @param out the same for those after it
   */
  record Answer(
      List<Card> cards,
      List<Link> links,
      List<Integer> opened,
      Map<Integer, Long> in,
      Map<Integer, Long> out,
      boolean isFull) {}

  @Override
  public Answer answer(Inquiry inquiry) throws SQLException {
    NodeAddress.Found centre = at.find(inquiry);
    Set<Integer> nodes = new LinkedHashSet<>(List.of(centre.node()));
    Set<Link.Ends> pairs = new LinkedHashSet<>();
    List<Integer> opened = new ArrayList<>();
    for (Opening opening : openings) {
      NodeAddress.Found from = opening.at.equals(at) ? centre : opening.at.findIfThere(inquiry);
      if (from == null || !nodes.contains(from.node())) {
        opened.add(-1);
        continue;
      }
      opened.add(from.node());
      for (int other : neighbours(inquiry, from, opening, from.node() == centre.node())) {
        if (nodes.size() < MOST_NODES || nodes.contains(other)) {
          nodes.add(other);
          pairs.add(
              opening.side == Side.OUT
                  ? new Link.Ends(from.node(), other)
                  : new Link.Ends(other, from.node()));
        }
      }
    }
    return new Answer(
        Card.of(inquiry, nodes, narrowing),
        Link.of(inquiry, pairs, narrowing),
        opened,
        degrees(inquiry, nodes, Side.IN),
        degrees(inquiry, nodes, Side.OUT),
        nodes.size() == MOST_NODES);
  }

  /** Nodes with ids come first: in XML, the others are mostly parts of their parent. */
  private List<Integer> neighbours(
      Inquiry inquiry, NodeAddress.Found from, Opening opening, boolean isCentre)
      throws SQLException {
    String purpose = opening.side == Side.OUT ? "What it links to" : "What links to it";
    return inquiry.list(
        isCentre ? purpose : null,
        "SELECT node, tag, id FROM hgjoin.nodes\nWHERE %s\nORDER BY id IS NULL, node LIMIT %s"
            .formatted(
                narrowing.links(from.sql(), opening.side, "node"),
                Math.max(0, Math.min(opening.count, MOST_NODES))),
        row -> row.getInt(1));
  }

  private Map<Integer, Long> degrees(Inquiry inquiry, Set<Integer> nodes, Side side)
      throws SQLException {
    Map<Integer, Long> degrees = new HashMap<>();
    inquiry.forEach(
        null,
        """
        SELECT a.node, COUNT(*) AS neighbours
        FROM hgjoin.nodes a JOIN hgjoin.nodes b ON %s
        WHERE a.node IN (%s)
        GROUP BY a.node"""
            .formatted(narrowing.links("a.node", side, "b.node"), numbers(nodes)),
        row -> degrees.put(row.getInt(1), row.getLong(2)));
    return degrees;
  }
}
