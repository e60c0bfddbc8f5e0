package io.hgjoin.explorer.view;

import static io.hgjoin.explorer.client.SqlText.containing;
import static io.hgjoin.explorer.client.SqlText.literal;

import io.hgjoin.explorer.client.Inquiry;
import io.hgjoin.explorer.client.Outline;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The nodes whose id or name holds some text, in any letter case. The closest come first. */
record SearchQuestion(String text) implements Question {
  private static final int MOST_NODES = 10;

  @Override
  public List<Card> answer(Inquiry inquiry) throws SQLException {
    String wanted = text.strip().toLowerCase(Locale.ROOT);
    List<String> selects = new ArrayList<>();
    selects.add("SELECT node, id AS found FROM hgjoin.nodes WHERE id IS NOT NULL");
    for (Outline.Table table : inquiry.outline().tables()) {
      if (table.name() != null && !table.name().equals(table.id())) {
        selects.add("SELECT node, " + table.name().asText() + " FROM " + table.sql());
      }
    }
    // A node may be found twice: by its id and by its name.
    List<Integer> nodes =
        inquiry.list(
            "The search",
            """
            SELECT node, found FROM (
              %s)
            WHERE LOWER(found) LIKE %s
            ORDER BY POSITION(%s IN LOWER(found)) > 1, CHAR_LENGTH(found), node LIMIT %s"""
                .formatted(
                    String.join("\n  UNION ALL ", selects),
                    containing(wanted),
                    literal(wanted),
                    2 * MOST_NODES),
            row -> row.getInt(1));
    return Card.of(inquiry, nodes.stream().distinct().limit(MOST_NODES).toList(), Narrowing.NONE);
  }
}
