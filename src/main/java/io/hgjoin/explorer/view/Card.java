package io.hgjoin.explorer.view;

import static io.hgjoin.explorer.client.SqlText.numbers;

import io.hgjoin.explorer.client.Inquiry;
import io.hgjoin.explorer.client.Outline;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A node as the page shows it, in a list or a drawing. */
record Card(
    int node,
    String tag,
    @Nullable String id,
    @Nullable String name,
    @Nullable String detail,
    boolean onCycle) {
  private static final int MOST_CHARACTERS = 200;

  /** The cards of these nodes, in their order. A number that is no node has none. */
  static List<Card> of(Inquiry inquiry, Collection<Integer> nodes, Narrowing narrowing)
      throws SQLException {
    if (nodes.isEmpty()) {
      return List.of();
    }
    Map<Integer, Card> cards = new TreeMap<>();
    inquiry.forEach(
        null,
        """
        SELECT node, tag, id, node REACHES node%s AS on_cycle
        FROM hgjoin.nodes WHERE node IN (%s)"""
            .formatted(narrowing.viaClause(), numbers(nodes)),
        row ->
            cards.put(
                row.getInt(1),
                new Card(
                    row.getInt(1),
                    row.getString(2),
                    row.getString(3),
                    null,
                    null,
                    row.getBoolean(4))));
    String names = namesSql(inquiry.outline(), cards.values());
    if (!names.isEmpty()) {
      inquiry.forEach(
          null,
          names,
          row -> {
            Card card = Objects.requireNonNull(cards.get(row.getInt(1)));
            cards.put(card.node, card.named(row.getString(2), row.getString(3)));
          });
    }
    return nodes.stream().map(cards::get).filter(Objects::nonNull).toList();
  }

  private static String namesSql(Outline outline, Collection<Card> cards) {
    Map<String, List<Integer>> byTag = new LinkedHashMap<>();
    cards.forEach(card -> byTag.computeIfAbsent(card.tag, tag -> new ArrayList<>()).add(card.node));
    List<String> selects = new ArrayList<>();
    byTag.forEach(
        (tag, nodes) -> {
          Outline.Table table = outline.table(tag);
          if (table.name() != null || table.detail() != null) {
            selects.add(
                "SELECT node, %s, %s FROM %s WHERE node IN (%s)"
                    .formatted(
                        text(table.name()), text(table.detail()), table.sql(), numbers(nodes)));
          }
        });
    return String.join("\nUNION ALL ", selects);
  }

  private static String text(Outline.@Nullable Field column) {
    return column == null ? "''" : column.asText();
  }

  private Card named(@Nullable String newName, @Nullable String newDetail) {
    return new Card(node, tag, id, brief(newName), brief(newDetail), onCycle);
  }

  private static @Nullable String brief(@Nullable String text) {
    return text == null || text.isBlank() ? null : Shown.shortened(text.strip(), MOST_CHARACTERS);
  }
}
