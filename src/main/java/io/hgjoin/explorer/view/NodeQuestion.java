package io.hgjoin.explorer.view;

import io.hgjoin.explorer.client.Inquiry;
import io.hgjoin.result.Result;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One node with its columns or, where an address fits several, those to choose from. */
record NodeQuestion(NodeAddress at) implements Question {
  /** The node, with its shortest address. */
  record Answer(NodeAddress address, Card card, List<Cell> cells) {}

  /** The first few nodes that the address fits. */
  record Choice(List<Card> candidates) {}

  /** The value of one column. */
  record Cell(String column, @Nullable String value) {}

  @Override
  public Object answer(Inquiry inquiry) throws SQLException {
    List<NodeAddress> candidates = at.candidates(inquiry);
    if (candidates.size() > 1 && at.node() == null) {
      List<Integer> nodes = candidates.stream().map(NodeAddress::number).toList();
      return new Choice(Card.of(inquiry, nodes, Narrowing.NONE));
    }
    NodeAddress.Found found = at.choose(inquiry, candidates);
    Card card = Card.of(inquiry, List.of(found.node()), Narrowing.NONE).get(0);
    String sql =
        "SELECT * FROM %s\nWHERE node = %s"
            .formatted(inquiry.outline().table(card.tag()).sql(), found.sql());
    return new Answer(
        found.address(), card, inquiry.list("Its columns", sql, NodeQuestion::cells).get(0));
  }

  private static List<Cell> cells(ResultSet row) throws SQLException {
    Result result = new Result(row);
    List<Cell> cells = new ArrayList<>();
    for (String label : result.labels()) {
      cells.add(new Cell(label, Shown.text(result.value(cells.size()))));
    }
    return cells;
  }
}
