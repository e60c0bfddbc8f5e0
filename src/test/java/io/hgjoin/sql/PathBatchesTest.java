package io.hgjoin.sql;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Twin;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Our driver's own ways with paths: a batch of rows at once, and a plan for each bound VIA. */
class PathBatchesTest {
  private static final String JOIN = "SELECT x.node, y.node FROM hgjoin.nodes x, hgjoin.nodes y";

  @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
  void functionsOfWholeColumnsGiveTheTwinsValues(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 25);
    boolean narrows = random.nextBoolean() && !graph.edgeTypeNames().isEmpty();
    Twin twin = narrows ? new Twin(graph, Set.of(graph.edgeTypeNames().get(0))) : new Twin(graph);
    int shift = random.nextInt(3) - 1;
    int missing = random.nextInt(2 * graph.nodeCount() + 1);
    List<String> expected = new ArrayList<>();
    for (int x = 0; x < graph.nodeCount(); x++) {
      for (int y = 0; y < graph.nodeCount(); y++) {
        int distance = twin.distance(x + shift, y);
        expected.add(
            y == missing
                ? x + "," + y + ",null,null,null,null"
                : "%d,%d,%s,%s,%s,%s"
                    .formatted(
                        x,
                        y,
                        distance == 0 ? null : distance,
                        x == 2 ? null : distance > 0 && distance <= x - 1,
                        distance > 0,
                        twin.path(x + shift, y)));
      }
    }
    String sql =
        """
        SELECT x, y, DISTANCE(a, b%1$s), REACHES_WITHIN(a, b, NULLIF(x, 2) - 1%1$s),
          REACHES(a, b%1$s), SHORTEST_PATH(a, b%1$s)
        FROM (SELECT x.node, y.node, x.node + %2$d, NULLIF(y.node, %3$d)
          FROM hgjoin.nodes x, hgjoin.nodes y) AS t(x, y, a, b)"""
            .formatted(
                narrows ? ", ARRAY['" + graph.edgeTypeNames().get(0) + "']" : "", shift, missing);
    try (Connection c = Connections.OURS.open(RandomIndexes.of(random, graph), "threads=2")) {
      assertThat(rows(c, sql)).containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Property(tries = 20, seed = "1", shrinking = ShrinkingMode.OFF)
  void boundTypesGiveTheTwinsPairsWhateverWasBoundBefore(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 25);
    List<String> types = graph.edgeTypeNames();
    try (Connection c = Connections.OURS.open(RandomIndexes.of(random, graph));
        PreparedStatement list =
            c.prepareStatement(JOIN + " WHERE x.node REACHES y.node VIA (?, ?)");
        PreparedStatement array = c.prepareStatement(JOIN + " WHERE REACHES(x.node, y.node, ?)")) {
      for (int run = 0; run < 4 && !types.isEmpty(); run++) {
        String[] two = random.ints(2, 0, types.size()).mapToObj(types::get).toArray(String[]::new);
        Twin twin = new Twin(graph, Set.copyOf(List.of(two)));
        List<String> expected = new ArrayList<>();
        for (int x = 0; x < graph.nodeCount(); x++) {
          for (int y = 0; y < graph.nodeCount(); y++) {
            if (twin.reaches(x, y)) {
              expected.add(x + "," + y);
            }
          }
        }
        list.setString(1, two[0]);
        list.setString(2, two[1]);
        array.setArray(1, c.createArrayOf("VARCHAR", two));
        assertThat(rows(list.executeQuery())).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(rows(array.executeQuery())).containsExactlyInAnyOrderElementsOf(expected);
      }
    }
  }

  @Test
  void boundTypesPlanAsAJoinInASubQueryToo() throws SQLException {
    try (Connection c = Connections.OURS.open(star("道", "l'air"))) {
      for (String sql :
          List.of(
              JOIN + " WHERE x.node REACHES y.node VIA (?)",
              "SELECT 1 FROM v x WHERE EXISTS (SELECT 1 FROM v y WHERE x.node REACHES y.node VIA (?))")) {
        try (PreparedStatement explain = c.prepareStatement("EXPLAIN PLAN FOR " + sql)) {
          explain.setString(1, "道");
          assertThat(rows(explain.executeQuery()).get(0)).contains("VIA ('道')");
          explain.setString(1, "l'air");
          assertThat(rows(explain.executeQuery()).get(0)).contains("VIA ('l''air')");
        }
      }
    }
  }

  @Test
  void boundTypeThatIsNullOrUnknownMeansWhatItSays() throws SQLException {
    try (Connection c = Connections.OURS.open(star("road", "rail"));
        PreparedStatement via = c.prepareStatement(JOIN + " WHERE x.node REACHES y.node VIA (?)")) {
      via.setString(1, null);
      assertThat(rows(via.executeQuery())).isEmpty();
      via.setString(1, "raod");
      assertThatThrownBy(via::executeQuery).hasMessageContainingAll("raod", "road");
      via.setString(1, "road");
      assertThat(rows(via.executeQuery())).containsExactly("0,1");
    }
  }

  @Test
  void statementKeepsItsTablesWhenTheDefaultSchemaChanges() throws SQLException {
    try (Connection c = Connections.OURS.open(star("road", "rail"))) {
      Connections.addGraph(c, "other", GraphIndex.of(star("rail", "road")));
      try (PreparedStatement via =
          c.prepareStatement("SELECT y.node FROM v x, v y WHERE x.node REACHES y.node VIA (?)")) {
        c.setSchema("other");
        via.setString(1, "road");
        assertThat(rows(via.executeQuery())).containsExactly("1");
      }
    }
  }

  /** Node 0 has an edge of each type, to a node of its own. */
  private static Graph star(String... types) {
    GraphBuilder builder = new GraphBuilder();
    int hub = builder.addNode("v");
    for (String type : types) {
      builder.addEdge(hub, builder.addNode("v"), type);
    }
    return builder.build();
  }
}
