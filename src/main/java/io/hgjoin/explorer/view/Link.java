package io.hgjoin.explorer.view;

import static io.hgjoin.explorer.client.SqlText.literals;
import static io.hgjoin.explorer.client.SqlText.numbers;

import io.hgjoin.explorer.client.Inquiry;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An arrow in a drawing: all the edges from one node to another. */
record Link(int source, int target, List<String> types, boolean onCycle) {
  /** Two nodes that an edge joins. */
  record Ends(int source, int target) {}

  /** The arrows between these pairs of nodes, in their order. */
  static List<Link> of(Inquiry inquiry, Collection<Ends> pairs, Narrowing narrowing)
      throws SQLException {
    if (pairs.isEmpty()) {
      return List.of();
    }
    Map<Ends, Link> links = new LinkedHashMap<>();
    inquiry.forEach(
        "The edges that are drawn",
        """
        SELECT DISTINCT source, target, type,
          target REACHES source%s AS on_cycle
        FROM hgjoin.edges
        WHERE source IN (%s)
          AND target IN (%s)%s
        ORDER BY type"""
            .formatted(
                narrowing.viaClause(),
                numbers(pairs.stream().map(Ends::source).distinct().toList()),
                numbers(pairs.stream().map(Ends::target).distinct().toList()),
                narrowing.via().isEmpty()
                    ? ""
                    : "\n  AND type IN (" + literals(narrowing.via()) + ")"),
        row -> {
          Link link = new Link(row.getInt(1), row.getInt(2), new ArrayList<>(), row.getBoolean(4));
          links
              .computeIfAbsent(new Ends(link.source, link.target), ends -> link)
              .types
              .add(row.getString(3));
        });
    return pairs.stream().filter(links::containsKey).map(links::get).toList();
  }
}
