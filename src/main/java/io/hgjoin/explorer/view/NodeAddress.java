package io.hgjoin.explorer.view;

import static io.hgjoin.explorer.client.SqlText.literal;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.hgjoin.explorer.client.Inquiry;
import io.hgjoin.graph.HgJoinException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A node as a URL names it. Its tag and id outlast a change of the source, so its number counts
 * only where it has no id, or shares it.
 */
record NodeAddress(
    @JsonSetter(nulls = Nulls.SET) @Nullable String tag,
    @JsonSetter(nulls = Nulls.SET) @Nullable String id,
    @JsonSetter(nulls = Nulls.SET) @Nullable Integer node) {
  private static final int MOST_CANDIDATES = 20;

  /** A node that was found: its number, its shortest address, and an expression for it. */
  record Found(int node, NodeAddress address, String sql) {}

  /** The one node that is meant. */
  Found find(Inquiry inquiry) throws SQLException {
    return only(inquiry, candidates(inquiry));
  }

  /** The same, or null if the graph has no such node, as when a URL is older than the source. */
  @Nullable Found findIfThere(Inquiry inquiry) throws SQLException {
    List<NodeAddress> candidates = matches(inquiry);
    return candidates.isEmpty() ? null : only(inquiry, candidates);
  }

  private Found only(Inquiry inquiry, List<NodeAddress> candidates) throws SQLException {
    if (candidates.size() > 1 && node == null) {
      throw new HgJoinException("Several nodes have the id '" + id + "'. Search for it.");
    }
    return choose(inquiry, candidates);
  }

  /**
   * The first few nodes with this id; or the one with this number, with those that share its id.
   */
  List<NodeAddress> candidates(Inquiry inquiry) throws SQLException {
    List<NodeAddress> rows = matches(inquiry);
    if (rows.isEmpty()) {
      throw new HgJoinException(
          "The graph has no %s with the %s."
              .formatted(
                  tag == null ? "node" : tag, id == null ? "number " + node : "id '" + id + "'"));
    }
    return rows;
  }

  private List<NodeAddress> matches(Inquiry inquiry) throws SQLException {
    if (id == null && node == null) {
      throw new HgJoinException("The address names no node.");
    }
    List<NodeAddress> rows = select(inquiry, id == null ? "node = " + node : "id = " + literal(id));
    return id == null && !rows.isEmpty() && rows.get(0).id != null
        ? rows.get(0).candidates(inquiry)
        : rows;
  }

  /** The only candidate, or else the one with this number. */
  Found choose(Inquiry inquiry, List<NodeAddress> candidates) throws SQLException {
    NodeAddress first = candidates.get(0);
    if (candidates.size() == 1 && first.tag != null && first.id != null) {
      String sql = "NODE_OF(" + literal(first.tag) + ", " + literal(first.id) + ")";
      return new Found(first.number(), new NodeAddress(first.tag, first.id, null), sql);
    }
    String sameId = id == null ? "" : " AND id = " + literal(id);
    List<NodeAddress> meant =
        candidates.size() == 1 ? candidates : select(inquiry, "node = " + node + sameId);
    if (meant.isEmpty()) {
      return new NodeAddress(tag, id, null).find(inquiry);
    }
    return new Found(meant.get(0).number(), meant.get(0), String.valueOf(meant.get(0).number()));
  }

  int number() {
    return Objects.requireNonNull(node);
  }

  private List<NodeAddress> select(Inquiry inquiry, String condition) throws SQLException {
    List<String> conditions = new ArrayList<>(List.of(condition));
    if (tag != null) {
      conditions.add("tag = " + literal(tag));
    }
    return inquiry.list(
        null,
        "SELECT tag, id, node FROM hgjoin.nodes\nWHERE %s\nORDER BY node LIMIT %s"
            .formatted(String.join(" AND ", conditions), MOST_CANDIDATES),
        row -> new NodeAddress(row.getString(1), row.getString(2), row.getInt(3)));
  }
}
