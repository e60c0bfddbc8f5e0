package io.hgjoin.sql;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Sketch;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the predicates mean, under both drivers. */
class PredicatesTest {
  private static final String PAIRS = "SELECT x.id, y.id FROM v x, v y WHERE ";

  @ParameterizedTest
  @EnumSource
  void selfLoopAndEdgeGiveEachPairOnce(Connections driver) throws SQLException {
    try (Connection c = driver.open(Sketch.of("a>a a>b"))) {
      assertThat(rows(c, PAIRS + "x.node REACHES y.node")).containsExactlyInAnyOrder("a,a", "a,b");
    }
  }

  @ParameterizedTest
  @EnumSource
  void nodeReachesItselfOnlyOnACycle(Connections driver) throws SQLException {
    try (Connection c = driver.open(Sketch.of("in>a>b>a b>tail"))) {
      assertThat(rows(c, "SELECT id FROM v WHERE node REACHES node"))
          .containsExactlyInAnyOrder("a", "b");
    }
  }

  @ParameterizedTest
  @EnumSource
  void diamondsAndParallelEdgesAddNoRows(Connections driver) throws SQLException {
    try (Connection c = driver.open(Sketch.of("a>b>d a>c>d a>b"))) {
      assertThat(rows(c, PAIRS + "x.node REACHES y.node"))
          .containsExactlyInAnyOrder("a,b", "a,c", "a,d", "b,d", "c,d");
      assertThat(rows(c, PAIRS + "x.node LINKS TO y.node"))
          .containsExactlyInAnyOrder("a,b", "a,c", "b,d", "c,d");
      assertThat(rows(c, "SELECT 1 FROM v x, v y WHERE REACHES(x.node, y.node)")).hasSize(5);
      assertThat(rows(c, "SELECT COUNT(*) FROM v x, v y WHERE LINKS_TO(x.node, y.node)"))
          .containsExactly("4");
    }
  }

  @ParameterizedTest
  @EnumSource
  void nullIsUnknownAndANumberThatIsNoNodeIsFalse(Connections driver) throws SQLException {
    try (Connection c = driver.open(Sketch.of("a>b>a"))) {
      assertThat(
              rows(
                  c,
                  """
                  VALUES (NULL REACHES 1, 0 NOT LINKS TO NULL, 9 REACHES 9, -1 NOT REACHES 0,
                    4294967296 REACHES 1, CAST(0 AS TINYINT) REACHES 1,
                    NODE_OF('x') REACHES NODE_OF('x'))"""))
          .containsExactly("null,null,false,true,false,true,null");
    }
  }

  @ParameterizedTest
  @EnumSource
  void nullFromALeftJoinIsUnknownUnderNotToo(Connections driver) throws SQLException {
    String sql = "SELECT x.id FROM v x LEFT JOIN v y ON x.node LINKS TO y.node WHERE ";
    try (Connection c = driver.open(Sketch.of("a>b"))) {
      assertThat(rows(c, sql + "y.node NOT REACHES x.node")).containsExactly("a");
      assertThat(rows(c, sql + "NOT x.node REACHES y.node")).isEmpty();
      assertThat(rows(c, sql + "(x.node REACHES y.node) IS UNKNOWN")).containsExactly("b");
    }
  }

  @ParameterizedTest
  @EnumSource
  void infixBindsLooserThanArithmeticAndTighterThanLogic(Connections driver) throws SQLException {
    try (Connection c = driver.open(Sketch.of("a>b>c"))) {
      assertThat(
              rows(
                  c,
                  """
                  VALUES (1 - 1 REACHES 1 + 2 * 1 - 1, NOT 2 REACHES 0 AND 0 LINKS TO 2,
                    2 REACHES 0 OR 0 LINKS TO 1, 0 REACHES 1 IS TRUE, 0 REACHES 1 = FALSE)"""))
          .containsExactly("true,false,true,true,false");
    }
  }

  @ParameterizedTest
  @EnumSource
  void newWordsStayUsableAsNames(Connections driver) throws SQLException {
    try (Connection c = driver.open(Sketch.of("links:a>reaches:b"))) {
      assertThat(
              rows(
                  c,
                  """
                  SELECT links.node via, reaches.node reaches, 7 links, 8 analyze
                  FROM links, reaches WHERE links.node LINKS TO reaches.node
                  ORDER BY reaches, links;"""))
          .containsExactly("0,1,7,8");
    }
  }

  @ParameterizedTest
  @EnumSource
  void preparedStatementGivesNewAnswersForNewParameters(Connections driver) throws SQLException {
    String sql = "SELECT id FROM v WHERE ? REACHES node AND node REACHES NODE_OF(?) ORDER BY id";
    try (Connection c = driver.open(Sketch.of("a>b>c>4"));
        PreparedStatement between = c.prepareStatement(sql)) {
      between.setInt(1, 0);
      between.setInt(2, 4);
      assertThat(rows(between.executeQuery())).containsExactly("b", "c");
      between.setString(2, "c");
      assertThat(rows(between.executeQuery())).containsExactly("b");
      between.setLong(1, 1L << 32);
      assertThat(rows(between.executeQuery())).isEmpty();
      between.setNull(1, Types.INTEGER);
      assertThat(rows(between.executeQuery())).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void nodeOfTakesTextOrANumberAndRefusesToGuess(Connections driver) throws SQLException {
    try (Connection c = driver.open(Sketch.of("a 7 p:1 q:1"))) {
      assertThat(
              rows(
                  c,
                  """
                  VALUES (NODE_OF('a'), NODE_OF(7), NODE_OF(7.0), NODE_OF('q', 1), NODE_OF('none'),
                    NODE_OF('p', 'a'), NODE_OF('a', CAST(NULL AS VARCHAR)))"""))
          .containsExactly("0,1,1,3,null,null,null");
      assertThatThrownBy(() -> rows(c, "VALUES NODE_OF(1)"))
          .hasMessageContaining("The id '1' is ambiguous")
          .hasMessageContaining("NODE_OF('p', '1')");
    }
  }

  @ParameterizedTest
  @EnumSource
  void equalCallsToTwoGraphsGetTwoAnswers(Connections driver) throws SQLException {
    try (Connection c = driver.open(Sketch.of("a>b"))) {
      Connections.addGraph(c, "other", GraphIndex.of(Sketch.of("b a>b")));
      assertThat(
              rows(
                  c,
                  """
                  SELECT NODE_OF(id), other.NODE_OF(id), REACHES(n, 1), other.REACHES(n, 1)
                  FROM (VALUES ('a', 0), ('b', 1)) t(id, n)"""))
          .containsExactly("0,1,true,false", "1,0,false,false");
    }
  }

  @ParameterizedTest
  @EnumSource
  void operandFromAnotherGraphIsAnError(Connections driver) throws SQLException {
    try (Connection c = driver.open(Sketch.of("a>b"))) {
      Connections.addGraph(c, "other", GraphIndex.of(Sketch.of("b a>b")));
      String pairs = "SELECT x.id, y.id FROM other.v x, (SELECT * FROM other.v) y WHERE ";
      assertThat(rows(c, pairs + "other.REACHES(x.node, y.node)")).containsExactly("a,b");
      for (String sql :
          List.of(
              pairs + "x.node REACHES y.node",
              "SELECT 0 LINKS TO target FROM other.hgjoin.edges",
              "SELECT 1 FROM v WHERE EXISTS (SELECT 1 FROM other.v o WHERE other.REACHES(v.node, o.node))")) {
        assertThatThrownBy(() -> rows(c, sql)).hasStackTraceContaining("belongs to another graph");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void twentyFourDiamondsInAChainAreCountedByPairs(Connections driver) throws SQLException {
    StringBuilder diamonds = new StringBuilder();
    for (int i = 0; i < 24; i++) {
      diamonds.append("j%1$d>l%1$d>j%2$d j%1$d>r%1$d>j%2$d ".formatted(i, i + 1));
    }
    try (Connection c = driver.open(Sketch.of(diamonds.toString()))) {
      // Of any two of the 73 nodes one reaches the other, but for the sides of each diamond.
      int pairs = 73 * 72 / 2 - 24;
      String from = " FROM v x JOIN v y ON x.node REACHES y.node";
      assertThat(rows(c, "SELECT COUNT(*)" + from)).containsExactly("" + pairs);
      for (String list : List.of("*", "1", "x.id", "y.node, x.node + 1")) {
        assertThat(rows(c, "SELECT " + list + from)).hasSize(pairs);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void graphWithNoEdgesWorks(Connections driver) throws SQLException {
    try (Connection c = driver.open(Sketch.of("a b"))) {
      assertThat(rows(c, PAIRS + "x.node REACHES y.node")).isEmpty();
      assertThat(rows(c, PAIRS + "x.node NOT REACHES y.node")).hasSize(4);
      assertThat(rows(c, "SELECT * FROM hgjoin.edges")).isEmpty();
    }
  }
}
