package io.hgjoin.explorer.view;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.hgjoin.explorer.client.Inquiry;
import io.hgjoin.explorer.client.Outline;
import io.hgjoin.explorer.view.Narrowing.Side;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A page of a tag's nodes: of them all, or of those on one side of a node. */
record ListQuestion(
    String tag, @JsonSetter(nulls = Nulls.SET) @Nullable Around around, int offset, int limit)
    implements Question {
  private static final int MOST_NODES = 200;

  /** What a node reaches, or what reaches it. */
  record Around(NodeAddress at, Side side, Narrowing narrowing) {}

  @Override
  public List<Card> answer(Inquiry inquiry) throws SQLException {
    Outline.Table table = inquiry.outline().table(tag);
    List<String> labels =
        Stream.of(table.name(), table.id())
            .filter(Objects::nonNull)
            .map(Outline.Field::sql)
            .distinct()
            .toList();
    String purpose = "The nodes of one tag";
    String where = "";
    if (around != null) {
      purpose = around.side == Side.OUT ? "What it reaches, listed" : "What reaches it, listed";
      String node = around.at.find(inquiry).sql();
      where = "\nWHERE " + around.narrowing.reaches(node, around.side, "node");
    }
    String columns = String.join(", ", Stream.concat(labels.stream(), Stream.of("node")).toList());
    List<Integer> nodes =
        inquiry.list(
            purpose,
            "SELECT %s FROM %s%s\nORDER BY %s LIMIT %s%s"
                .formatted(
                    columns,
                    table.sql(),
                    where,
                    columns,
                    Math.max(0, Math.min(limit, MOST_NODES)),
                    offset > 0 ? " OFFSET " + offset : ""),
            row -> row.getInt(labels.size() + 1));
    return Card.of(inquiry, nodes, around == null ? Narrowing.NONE : around.narrowing);
  }
}
