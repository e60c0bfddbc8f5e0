package io.hgjoin.sql;

import static io.hgjoin.testing.Connections.plan;
import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Sketch;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What VIA, WITHIN, DISTANCE and SHORTEST_PATH mean, under both drivers. */
class PathsTest {
  private static final String PAIRS = "SELECT x.id || y.id FROM v x, v y WHERE ";

  /** A road a, b, c, d; a ferry from a to d; a railway from d to a, and from b to itself. */
  private static Graph towns() {
    GraphBuilder builder = new GraphBuilder();
    for (String id : List.of("a", "b", "c", "d")) {
      int node = builder.addNode("v");
      builder.setId(node, id);
      builder.setValue(node, "id", id);
    }
    builder.addEdge(0, 1, "road");
    builder.addEdge(1, 2, "road");
    builder.addEdge(2, 3, "road");
    builder.addEdge(0, 3, "ferry");
    builder.addEdge(3, 0, "railway");
    builder.addEdge(1, 1, "railway");
    return builder.build();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x.node REACHES y.node VIA ('ferry', 'railway') | aa ad bb da dd | VIA ('ferry', 'railway')
          REACHES(x.node, y.node, ARRAY['railway', 'ferry  ']) | aa ad bb da dd | VIA ('ferry',
          x.node LINKS TO y.node VIA ('railway') | bb da | LINKS TO v#2 VIA ('railway')
          LINKS_TO(x.node, y.node, ARRAY['ferry']) | ad | VIA ('ferry')
          x.node REACHES y.node WITHIN 1 | ab ad bb bc cd da | WITHIN 1
          x.node REACHES y.node VIA ('road') WITHIN 2 | ab ac bc bd cd | VIA ('road') WITHIN 2
          x.node REACHES y.node WITHIN 1 + 1 VIA ('road') | ab ac bc bd cd | VIA ('road') WITHIN
          REACHES_WITHIN(x.node, y.node, 1.9, ARRAY['road']) | ab bc cd | VIA ('road') WITHIN
          x.node REACHES y.node VIA ('road') AND y.node REACHES x.node WITHIN 1 | ad | WITHIN 1
          """)
  void constantTypesAndLimitsPlanAsJoins(String condition, String pairs, String edge)
      throws SQLException {
    for (Connections driver : Connections.values()) {
      try (Connection c = driver.open(towns())) {
        assertThat(rows(c, PAIRS + condition)).containsExactlyInAnyOrder(pairs.split(" "));
        assertThat(plan(c, PAIRS + condition)).contains("HGJoin(", edge);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1 REACHES 1 WITHIN 0, 1 REACHES 1 WITHIN -1, 1 REACHES 1 WITHIN 1 | false,false,true
          0 REACHES 1 WITHIN NULL, 0 NOT REACHES 1 WITHIN NULL, 9 REACHES 1 WITHIN 2 | null,null,false
          0 NOT REACHES 2 WITHIN 1, 0 NOT LINKS TO 3 VIA ('road') | true,true
          0 REACHES 2 WITHIN 4294967296, 0 REACHES 2 WITHIN 1.5, 0 REACHES 2 WITHIN 2e0 | true,false,true
          0 REACHES NODE_OF('c') WITHIN 2, 0 REACHES (SELECT 2) WITHIN (SELECT 1) | true,false
          0 REACHES 1 + 1 WITHIN 3 - 1 AND TRUE, 0 REACHES 2 WITHIN 1 IS FALSE | true,true
          0 REACHES 1 VIA (NULL), 0 REACHES 1 VIA ('road', NULL), REACHES(0, 1, NULL) | null,null,null
          DISTANCE(0, 3), DISTANCE(0, 3, ARRAY['road']), DISTANCE(3, 0, ARRAY['road']) | 1,3,null
          DISTANCE(0, 0), DISTANCE(1, 1), DISTANCE(NULL, 1), DISTANCE(0, 9) | 2,1,null,null
          SHORTEST_PATH(2, 1), SHORTEST_PATH(1, 1), SHORTEST_PATH(0, 9) | [2, 3, 0, 1],[1, 1],null
          SHORTEST_PATH(0, 3, ARRAY['road'])[2], CARDINALITY(SHORTEST_PATH(0, 0)) | 1,3
          """)
  void scalarsFollowTheContract(String expressions, String values) throws SQLException {
    for (Connections driver : Connections.values()) {
      try (Connection c = driver.open(towns())) {
        assertThat(rows(c, "SELECT " + expressions)).containsExactly(values);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void limitThatIsAParameterPlansAsAJoinAndIsReadAnewForEachRun(Connections driver)
      throws SQLException {
    String sql = PAIRS + "x.node REACHES y.node VIA ('road') WITHIN ?";
    try (Connection c = driver.open(towns());
        PreparedStatement within = c.prepareStatement(sql);
        PreparedStatement explain = c.prepareStatement("EXPLAIN PLAN FOR " + sql)) {
      for (long limit : new long[] {2, 0, 1, -1, Long.MAX_VALUE, 2}) {
        within.setLong(1, limit);
        assertThat(rows(within.executeQuery()))
            .hasSize(limit <= 0 ? 0 : limit > 2 ? 6 : 1 + 2 * (int) limit);
      }
      within.setNull(1, Types.INTEGER);
      assertThat(rows(within.executeQuery())).isEmpty();
      explain.setInt(1, 2);
      assertThat(rows(explain.executeQuery()).get(0)).contains("HGJoin(", "WITHIN ?0");
    }
  }

  @ParameterizedTest
  @EnumSource
  void twoParametersAreTwoLimits(Connections driver) throws SQLException {
    String sql =
        "SELECT COUNT(*), COUNT(DISTINCT y.node) FROM v x, v y, v z WHERE x.id = 'a'"
            + " AND x.node REACHES y.node WITHIN ? AND x.node REACHES z.node WITHIN ?"
            + " AND x.node REACHES z.node WITHIN ?";
    try (Connection c = driver.open(Sketch.of("a>b>c>d>e>f"));
        PreparedStatement count = c.prepareStatement(sql)) {
      count.setInt(1, 2);
      for (int second : new int[] {3, 4}) {
        count.setInt(2, second);
        count.setInt(3, 7 - second);
        assertThat(rows(count.executeQuery())).containsExactly("6,2");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void typesMayBeParametersOrDifferByRow(Connections driver) throws SQLException {
    try (Connection c = driver.open(towns());
        PreparedStatement via =
            c.prepareStatement(PAIRS + "x.node REACHES y.node VIA (?) WITHIN ?")) {
      via.setString(1, "road");
      via.setInt(2, 1);
      assertThat(rows(via.executeQuery())).containsExactlyInAnyOrder("ab", "bc", "cd");
      assertThat(
              rows(
                  c,
                  "SELECT DISTINCT e.type, DISTANCE(0, 3, ARRAY[e.type]), 0 REACHES 3 VIA (e.type)"
                      + " FROM hgjoin.edges e"))
          .containsExactlyInAnyOrder("road,3,true", "ferry,1,true", "railway,null,false");
    }
  }

  @ParameterizedTest
  @EnumSource
  void pathsOfAJoinAreUnnestedAndJoinedBack(Connections driver) throws SQLException {
    String sql =
        """
        SELECT x.id || y.id, p.step, n.id
        FROM v x, v y,
          UNNEST(SHORTEST_PATH(x.node, y.node, ARRAY['road'])) WITH ORDINALITY AS p(node, step),
          hgjoin.nodes n
        WHERE x.node REACHES y.node VIA ('road') AND y.id = 'c' AND n.node = p.node
        ORDER BY 1, 2""";
    try (Connection c = driver.open(towns())) {
      assertThat(rows(c, sql)).containsExactly("ac,1,a", "ac,2,b", "ac,3,c", "bc,1,b", "bc,2,c");
      assertThat(plan(c, sql)).contains("HGJoin(");
      assertThat(
              rows(c, "SELECT id, n FROM v, UNNEST(SHORTEST_PATH(node, 1, ARRAY['road'])) AS p(n)"))
          .containsExactly("a,0", "a,1");
    }
  }

  @ParameterizedTest
  @EnumSource
  void unknownTypeIsAnErrorThatSuggestsTheNearest(Connections driver) throws SQLException {
    try (Connection c = driver.open(towns())) {
      for (String sql :
          List.of(
              PAIRS + "x.node REACHES y.node VIA ('road', 'fery')",
              "SELECT DISTANCE(node, 1, ARRAY['fery']) FROM v",
              "SELECT 0 LINKS TO 1 VIA ('fer' || 'y')")) {
        assertThatThrownBy(() -> rows(c, sql))
            .hasStackTraceContaining("no edge of type 'fery'. Did you mean");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachGraphHasItsOwnDistances(Connections driver) throws SQLException {
    try (Connection c = driver.open(towns())) {
      Connections.addGraph(c, "line", GraphIndex.of(Sketch.of("a>b>c>d")));
      assertThat(
              rows(
                  c,
                  "SELECT DISTANCE(node, 3), line.DISTANCE(node + 0, 3) FROM (VALUES 0) t(node)"))
          .containsExactly("1,3");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT 0 REACHES 1 VIA ('road', 'fery') | column 33: The graph has no edge of type 'fery'
          SELECT 0 REACHES 1 WITHIN 'two' | column 27: WITHIN needs a number of edges
          SELECT REACHES(0, 1, 'road') | Write VIA ('type') or ARRAY['type']
          SELECT DISTANCE(0, 1, ARRAY[1]) | Edge types are an array of text
          SELECT SHORTEST_PATH(id, 1) FROM v | SHORTEST_PATH needs a node
          SELECT 0 LINKS TO 1 WITHIN 2 | WITHIN follows REACHES only
          """)
  void ourDriverExplainsAWrongOperand(String sql, String words) throws SQLException {
    try (Connection c = Connections.OURS.open(towns())) {
      assertThatThrownBy(() -> rows(c, sql)).hasMessageContaining(words);
    }
  }

  @Test
  void viaStaysANameAndWithinGroupStillParses() throws SQLException {
    try (Connection c = Connections.OURS.open(towns())) {
      assertThat(rows(c, "SELECT via REACHES 1 via FROM (SELECT 0 AS via) via"))
          .containsExactly("true");
      assertThat(rows(c, "SELECT LISTAGG(id, '') WITHIN GROUP (ORDER BY node DESC) FROM v"))
          .containsExactly("dcba");
    }
  }
}
