package io.hgjoin.explorer.view;

import io.hgjoin.explorer.client.Inquiry;
import io.hgjoin.explorer.client.OpenResult;
import io.hgjoin.explorer.client.Outline;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A page of the result of the user's own statement. */
record RowsQuestion(String sql, long offset, int limit) implements Question {
  private static final int MOST_ROWS = 1_000;
  private static final int MOST_CARDS = 500;
  private static final Pattern NODE_LABEL = Pattern.compile("(?i)(.*_)?node|source|target");

  /** What a column holds, which says how it is shown and whether it links to a node. */
  enum Content {
    NODE,
    PATH,
    ID,
    NUMBER,
    TEXT
  }

  /** A column; one of ids has their tag, where that is known. */
  record Heading(String label, String type, Content content, @Nullable String tag) {}

  /** The cards are those of the first nodes in the rows. */
  record Answer(
      List<Heading> columns,
      List<List<@Nullable String>> rows,
      boolean hasMore,
      List<Card> cards,
      double millis) {}

  @Override
  public Answer answer(Inquiry inquiry) throws SQLException {
    long start = System.nanoTime();
    List<Heading> columns = new ArrayList<>();
    List<List<@Nullable String>> rows = new ArrayList<>();
    Set<Integer> nodes = new LinkedHashSet<>();
    OpenResult result = inquiry.open(sql, offset);
    boolean hasMore = false;
    try {
      for (int column = 1; column <= result.columns().getColumnCount(); column++) {
        columns.add(heading(result.columns(), column, inquiry.outline()));
      }
      while (result.hasMore() && rows.size() < Math.min(limit, MOST_ROWS)) {
        rows.add(cells(columns, result.next(), nodes));
      }
      hasMore = result.hasMore();
    } finally {
      if (hasMore) {
        inquiry.pause(result);
      } else {
        result.close();
      }
    }
    double millis = (System.nanoTime() - start) / 1e6;
    List<Integer> first = nodes.stream().limit(MOST_CARDS).toList();
    return new Answer(columns, rows, hasMore, Card.of(inquiry, first, Narrowing.NONE), millis);
  }

  /** Also notes the nodes among them. */
  private static List<@Nullable String> cells(
      List<Heading> columns, List<@Nullable Object> values, Set<Integer> nodes) {
    List<@Nullable String> cells = new ArrayList<>();
    for (Object value : values) {
      Content content = columns.get(cells.size()).content;
      if (content == Content.NODE && value instanceof Integer node) {
        nodes.add(node);
      } else if (content == Content.PATH && value instanceof List<?> path) {
        path.stream().filter(Integer.class::isInstance).forEach(node -> nodes.add((Integer) node));
      }
      cells.add(Shown.text(value));
    }
    return cells;
  }

  /** Goes by the table that a column comes from or, where it was computed, by its label. */
  private Heading heading(ResultSetMetaData columns, int column, Outline outline)
      throws SQLException {
    String label = columns.getColumnLabel(column);
    String type = columns.getColumnTypeName(column);
    String name = columns.getColumnName(column);
    String table = columns.getTableName(column);
    boolean isOurs = columns.getSchemaName(column).equals("hgjoin");
    Outline.Table tag = isOurs ? null : outline.find(table);
    boolean isNode =
        (table.isEmpty() || isOurs) ? NODE_LABEL.matcher(name).matches() : name.equals("node");
    if (isNode && columns.getColumnType(column) == Types.INTEGER) {
      return new Heading(label, type, Content.NODE, null);
    }
    if (type.equals("INTEGER ARRAY") && sql.toUpperCase(Locale.ROOT).contains("SHORTEST_PATH")) {
      return new Heading(label, type, Content.PATH, null);
    }
    if (tag != null && tag.id() != null && tag.id().name().equals(name)) {
      return new Heading(label, type, Content.ID, tag.tag());
    }
    if (name.equals("id") && (table.isEmpty() || (isOurs && table.equals("nodes")))) {
      return new Heading(label, type, Content.ID, null);
    }
    return new Heading(label, type, columns.isSigned(column) ? Content.NUMBER : Content.TEXT, null);
  }
}
