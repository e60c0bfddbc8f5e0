package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Sketch;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.calcite.runtime.Hook;
import org.junit.jupiter.api.Test;

/** Connections to one graph share a plan only where each would have made the same. */
class SharedPlansTest {
  private static final String PAIRS =
      "SELECT a.id || b.id FROM v a, v b WHERE a.node REACHES b.node ORDER BY 1";

  private final GraphIndex graph = GraphIndex.of(Sketch.of("a>b>c"));

  private static List<String> once(GraphIndex index, String sql, String... options)
      throws SQLException {
    try (Connection connection = Connections.OURS.open(index, options)) {
      return rows(connection, sql);
    }
  }

  @Test
  void planOutlivesTheConnectionThatMadeIt() throws SQLException {
    AtomicInteger parsed = new AtomicInteger();
    Consumer<Object> count = tree -> parsed.incrementAndGet();
    try (Hook.Closeable unused = Hook.PARSE_TREE.addThread(count)) {
      assertThat(once(graph, PAIRS))
          .containsExactly("ab", "ac", "bc")
          .isEqualTo(once(graph, PAIRS));
      assertThat(parsed).hasValue(1);
      assertThat(once(GraphIndex.of(Sketch.of("x>y")), PAIRS)).containsExactly("xy");
    }
  }

  @Test
  void otherSettingsOrSchemasHaveTheirOwnPlans() throws SQLException {
    String sql = "SELECT COUNT(ID) FROM v";
    assertThat(once(graph, sql)).containsExactly("3");
    assertThatThrownBy(() -> once(graph, sql, "caseSensitive=true")).hasMessageContaining("ID");
    try (Connection moved = Connections.OURS.open(graph);
        Connection changed = Connections.OURS.open(graph)) {
      moved.setSchema("hgjoin");
      assertThatThrownBy(() -> rows(moved, sql)).hasMessageContaining("'v' not found");
      Connections.addGraph(changed, "graph", GraphIndex.of(Sketch.of("x>y")));
      assertThat(rows(changed, sql)).containsExactly("2");
    }
    assertThat(once(graph, sql)).containsExactly("3");
  }

  @Test
  void sharedPlanRunsOnTheClockOfItsConnection() throws SQLException {
    String hour = "SELECT TIMESTAMPDIFF(MINUTE, TIMESTAMP '2020-01-01 00:00:00', LOCALTIMESTAMP)";
    long tokyo = Long.parseLong(once(graph, hour, "timeZone=Asia/Tokyo").get(0));
    assertThat(tokyo - Long.parseLong(once(graph, hour, "timeZone=UTC").get(0)))
        .isBetween(535L, 540L);
  }
}
