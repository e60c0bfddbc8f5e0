package io.hgjoin.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.graph.Graph;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.DenseDag;
import io.hgjoin.testing.Sketch;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What SQL shows of {@code planner=rjoin} and {@code planner=holistic}. */
class OtherPlannersTest {
  private static final Graph GRAPH =
      Sketch.of("a:1>b:1>d:1 a:1>c:1>d:1 a:2>b:2>d:2 a:2>c:2 b:3>d:1 b:4>d:1 c:3>d:3");
  private static final String DIAMOND =
      """
      SELECT a.node, d.node FROM a, b, c, d WHERE REACHES(a.node, b.node)
      AND REACHES(a.node, c.node) AND REACHES(b.node, d.node) AND REACHES(c.node, d.node)""";

  @ParameterizedTest
  @EnumSource
  void rjoinShowsAlphaDeltaAndSigma(Connections driver) throws SQLException {
    try (Connection connection = driver.open(GRAPH, "planner=rjoin")) {
      assertThat(Connections.plan(connection, DIAMOND)).contains("R-Join(", "Sigma(");
      assertThat(Connections.plan(connection, pattern("a>b a>c"))).contains("Alpha(of=[a]");
      assertThat(Connections.plan(connection, pattern("a>b b>d a>c")))
          .containsAnyOf("Alpha(of=[b]", "Delta(of=[b]");
      assertThat(Connections.rows(connection, DIAMOND)).containsExactly("0,2");
    }
  }

  @Test
  void tuplesInTheOrderOfTheDlistNeedNoDelta() throws SQLException {
    try (Connection connection = Connections.OURS.open(GRAPH, "planner=rjoin")) {
      assertThat(Connections.plan(connection, pattern("b>d c>d")))
          .containsPattern("(?s)R-Join.*R-Join")
          .doesNotContain("Delta", "Alpha");
    }
  }

  @ParameterizedTest
  @EnumSource
  void holisticIsOneOperatorThatSplitsACycle(Connections driver) throws SQLException {
    try (Connection connection = driver.open(GRAPH, "planner=holistic")) {
      assertThat(Connections.plan(connection, DIAMOND))
          .containsOnlyOnce("SubgraphJoin(")
          .contains("split=[")
          .doesNotContain("HGJoin", "SortMerge");
      assertThat(Connections.plan(connection, pattern("a>b b>d"))).doesNotContain("split=[");
      assertThat(Connections.rows(connection, DIAMOND)).containsExactly("0,2");
    }
  }

  @Test
  void defaultPlannerKeepsItsSweepsForTAndItPatterns() throws SQLException {
    try (Connection connection = Connections.OURS.open(GRAPH)) {
      for (String edges : List.of("a>b", "a>b a>c a>d", "a>d b>d c>d")) {
        assertThat(Connections.plan(connection, pattern(edges))).contains("HGJoin(");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"planner=rjoin", "planner=holistic"})
  void aTimeOutStopsAResultThatNeverEnds(String planner) throws SQLException {
    try (Connection connection =
            Connections.OURS.open(DenseDag.of(new Random(1), 999, 3), planner);
        Statement statement = connection.createStatement()) {
      String sql =
          """
          SELECT w.node FROM a w, a x, a y, a z WHERE w.node REACHES x.node
          AND w.node REACHES y.node AND w.node REACHES z.node AND x.node + y.node + z.node < 0""";
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> Connections.rows(statement.executeQuery(sql)))
          .isInstanceOf(SQLTimeoutException.class);
    }
  }

  /** The query of edges such as {@code "a>b a>c"}, between tags of one letter. */
  private static String pattern(String edges) {
    String tables =
        IntStream.rangeClosed('a', 'd')
            .mapToObj(Character::toString)
            .filter(edges::contains)
            .collect(Collectors.joining(", "));
    String conditions =
        edges.replace(" ", " AND ").replaceAll("(\\w)>(\\w)", "REACHES($1.node, $2.node)");
    return "SELECT * FROM " + tables + " WHERE " + conditions;
  }
}
