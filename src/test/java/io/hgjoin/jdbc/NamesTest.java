package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.testing.Connections;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How our driver matches names, and what it says of a statement that is wrong. */
class NamesTest {
  private static Connection connection;

  private static Graph graph() {
    GraphBuilder graph = new GraphBuilder();
    for (String tag : new String[] {"Item", "item", "person", "order", "größe"}) {
      int node = graph.addNode(tag);
      graph.setId(node, "" + (10 + node));
      graph.setValue(node, "id", "" + (10 + node));
      graph.setValue(node, "name", tag);
    }
    graph.setValue(1, "Name", "upper");
    graph.setValue(2, "firstName", "Żaneta 😀");
    graph.setValue(2, "user", "zan");
    graph.setValue(2, "from", "Łódź");
    graph.addEdge(2, 1, "owns");
    return graph.build();
  }

  @BeforeAll
  static void connect() throws SQLException {
    connection = Connections.OURS.open(graph());
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT name FROM Item | Item
          SELECT name, Name FROM item | item,upper
          select P.FIRSTNAME from PERSON p where FirstName = 'Żaneta 😀' | Żaneta 😀
          SELECT NAME FROM Graph.GRÖßE | größe
          SELECT GRAPH.PERSON.ID FROM person | 12
          SELECT NODES FROM HGJOIN.SUMMARY | 5
          SELECT user FROM person | zan
          TABLE "order" | 3,13,order
          SELECT reaches(2, 1), graph.Links_To(1, 2), node_of(12), upper('é') | true,false,2,É
          WITH T(Who) AS (SELECT NAME FROM person) SELECT WHO FROM t ORDER BY who | person
          SELECT S.* FROM (SELECT ID AS k FROM person) s ORDER BY K | 12
          SELECT X.FIRSTNAME FROM (SELECT * FROM person) x | Żaneta 😀
          SELECT ID FROM person UNION SELECT 12 ORDER BY Id | 12
          SELECT id FROM person p WHERE EXISTS (SELECT 1 FROM item WHERE P.NODE REACHES NODE) | 12
          SELECT COUNT(*) FROM person JOIN person q USING (ID) | 1
          SELECT id % 2 AS odd, COUNT(*) n FROM person GROUP BY ODD HAVING N != 0 | 0,1
          SELECT COUNT(*) FROM (SELECT 0 * node AS node FROM hgjoin.nodes GROUP BY node) | 5
          SELECT RANK() OVER W FROM person WINDOW w AS (ORDER BY ID) | 1
          WITH RECURSIVE r AS (SELECT 1 n UNION ALL SELECT N + 1 FROM R WHERE N < 3) SELECT MAX(N) FROM R | 3
          /* why */ SELECT "from" FROM person; -- done | Łódź
          """)
  void unquotedNamesMatchInAnyCaseAndAnExactMatchWins(String sql, String row) throws SQLException {
    assertThat(rows(connection, sql)).containsExactly(row);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT 1 FROM ITEM | 15 | ITEM could mean Item or item
          SELECT NAME FROM item | 8 | NAME could mean name or Name
          SELECT 1 FROM "PERSON" | 15 | did you mean 'person'?
          SELECT 1 FROM persn | 15 | 'persn' not found. Did you mean 'person'?
          SELECT 1 FROM warehouse | 15 | The tables are Item, größe, item, order, person.
          SELECT 1 FROM hgjoin.edge | 15 | Did you mean 'edges'?
          SELECT nmae FROM person | 8 | Did you mean 'name'?
          SELECT p.salary FROM person p | 10 | The columns are node, id, name,
          SELECT q.name FROM person pq | 8 | Did you mean 'pq'?
          SELECT * FROM order | 15 | ORDER is a reserved word. To use it as a name, write "order".
          SELECT id, from FROM person | 12 | write "from"
          SELECT 1 FROM person p, order o WHERE p.node REACHES o.node | 25 | write "order"
          SELECT id FORM person | 16 | syntax error near "person"
          SELECT 'open FROM person | 8 | this ' is never closed
          SELECT 1 FROM person WHERE | 26 | the statement ends too soon
          SELECT 1 FROM person WHERE node REACHS 1 | 33 | syntax error near "REACHS 1"
          SELECT 1 FROM person a, item b WHERE a.id REACHES b.id | 38 | Write a.node, or NODE_OF(a.id)
          SELECT REACHES(k, 1) FROM (SELECT id AS k FROM person) | 16 | is an id
          WITH t AS (SELECT * FROM item) SELECT 1 LINKS TO id FROM t | 50 | is an id
          SELECT (SELECT id FROM person) REACHES 1 | 8 | is an id
          SELECT node REACHES '1' FROM person | 21 | not text. Use a table's node column, or NODE_OF
          SELECT TRUE REACHES 1 | 8 | not a BOOLEAN
          SELECT 1 FROM person p WHERE p REACHES 1 | 30 | write p.node
          SELECT 1 FROM person WHERE name = "Zofia" | 35 | single quotes: 'Zofia'
          SELECT id FROM person p, item i | 8 | as in p.id
          SELECT 1 FROM hgjion.nodes | 15 | Did you mean 'hgjoin'?
          SELECT NODEOF('x') | 8 | Did you mean NODE_OF(name [, name])?
          SELECT 1 # 2 | 10 | unexpected character
          """)
  void errorNamesThePlaceAndTheWayOut(String sql, int column, String words) {
    assertThatThrownBy(() -> rows(connection, sql))
        .isInstanceOf(SQLSyntaxErrorException.class)
        .hasMessageStartingWith("Line 1, column " + column + ": ")
        .hasMessageContaining(words)
        .hasMessageNotContaining("\n");
    assertThatThrownBy(() -> connection.prepareStatement(sql)).hasMessageContaining(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count", "date", "final", "new", "next", "refresh", "rows", "running", "text", "value"
      })
  void everydayWordIsANameInEveryPlace(String word) throws SQLException {
    String sql =
        """
        WITH @(@) AS (SELECT 3 @)
        SELECT @ - 1, SUM(@), MIN(@.@) OVER (PARTITION BY @.@ ORDER BY @.@ ROWS 1 PRECEDING), @
        FROM @ JOIN (SELECT @ FROM @ @) t USING (@)
        WHERE @ IN (@, 1) AND @ BETWEEN @ AND @
        GROUP BY @ HAVING @ = 3 ORDER BY @ DESC FETCH NEXT 1 ROWS ONLY""";
    assertThat(rows(connection, sql.replace("@", word))).containsExactly("2,3,3,3");
  }

  @Test
  void calcitesLexicalKeysPassThrough() throws SQLException {
    try (Connection mysql = Connections.OURS.open(graph(), "lex=mysql", "fun=mysql");
        Connection exact = Connections.OURS.open(graph(), "caseSensitive=true")) {
      assertThat(rows(mysql, "SELECT CONCAT(`from`, '!') FROM Person")).containsExactly("Łódź!");
      assertThatThrownBy(() -> rows(exact, "SELECT 1 FROM Person"))
          .hasMessageContaining("not found");
    }
  }
}
