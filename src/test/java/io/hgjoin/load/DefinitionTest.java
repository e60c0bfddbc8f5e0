package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Graph definitions over an embedded database, and over files. */
class DefinitionTest {
  private static final String URL = "jdbc:h2:mem:definitions";
  private static final String PASSWORD = "open-sesame";
  private static Connection database;

  @TempDir Path folder;

  @BeforeAll
  static void createTables() throws SQLException {
    database = DriverManager.getConnection(URL, "reader", PASSWORD);
    try (Statement statement = database.createStatement()) {
      statement.execute(
          """
          CREATE TABLE employee (id INT, zip CHAR(5), pay DECIMAL(8, 2), hired DATE,
            seen TIMESTAMP, lunch TIME, remote BOOLEAN, manager_id BIGINT, team_no DECIMAL(4, 1));
          INSERT INTO employee VALUES
            (1, '10115', 10.5, '1970-01-11', '1970-01-01 00:00:01.5', '12:00', TRUE, NULL, 1),
            (2, NULL, NULL, NULL, NULL, NULL, NULL, 1, NULL),
            (3, NULL, NULL, NULL, NULL, NULL, NULL, 99, NULL);
          CREATE TABLE "order" (no INT, kind VARCHAR);
          INSERT INTO "order" VALUES (1, 'rush'), (20, NULL);
          CREATE TABLE handles (who INT, what INT, how VARCHAR, hours REAL);
          INSERT INTO handles VALUES (2, 1, 'packs', 0.1), (1, 20, NULL, NULL), (NULL, 1, NULL, 1);
          CREATE TABLE part (maker VARCHAR, no INT, in_maker VARCHAR, in_no INT);
          INSERT INTO part VALUES ('a', 1, NULL, NULL), ('b', 1, 'a', 1)""");
    }
  }

  @AfterAll
  static void dropTables() throws SQLException {
    database.close();
  }

  @Test
  void selfReferencingTableTakesOneEntryAndKeepsItsTypes() {
    Loaded loaded = load("'nodes': [{'table': 'employee', 'references': 'manager_id'}]");
    assertThat(loaded.edges()).containsExactly("2 manager_id 1");
    assertThat(loaded.problems()).containsExactly("3: manager_id=\"99\" names no node.");
    assertThat(loaded.columns("employee"))
        .startsWith("id INTEGER", "ZIP VARCHAR", "PAY DECIMAL", "HIRED DATE", "SEEN TIMESTAMP");
    assertThat(loaded.graph().tags().get(0).columns())
        .<Object>map(column -> column.get(0))
        .startsWith(1, "10115", new BigDecimal("10.50"), 10, 1500L, 43_200_000, true, null);
  }

  @Test
  void eachTableHasItsOwnIds() {
    Loaded loaded =
        load(
            """
            'nodes': [
              {'table': 'employee', 'references':
                {'column': 'team_no', 'table': 'order', 'type': 'serves', 'reversed': true}},
              {'table': 'public.order', 'key': 'no', 'label': 'kind'}],
            'edges': [{'table': 'handles', 'source': 'who', 'sourceTable': 'employee',
              'target': 'what', 'targetTable': 'order', 'type': 'how'}]""");
    assertThat(loaded.nodes()).endsWith("rush:1", "order:20");
    assertThat(loaded.edges()).containsExactly("1 handles 20", "2 packs 1", "1 serves 1");
    assertThat(loaded.graph().edgeTargets().toArray()).containsExactly(4, 3, 0);
    assertThat(loaded.values("edges", "HOURS")).containsExactly(null, 0.1, null);
    assertThat(loaded.problems()).containsExactly("3: who is NULL, so the row adds no edge.");
  }

  @Test
  void endpointThatFitsTwoTablesIsAnError() {
    assertThatThrownBy(
            () ->
                load(
                    """
                    'nodes': [{'table': 'employee'}, {'table': 'order', 'key': 'no'}],
                    'edges': [{'table': 'handles', 'source': 'who', 'target': 'what'}]"""))
        .hasMessageContainingAll("handles:1: what=\"1\"", "targetTable");
  }

  @Test
  void queryOfEdgesAloneMakesItsOwnVertices() {
    Loaded loaded =
        load(
            """
            'edges': {'query': 'SELECT * FROM handles WHERE who = 1', 'name': 'did',
              'source': 'who', 'target': 'what', 'undirected': true}""");
    assertThat(loaded.nodes()).containsExactly("vertex:1", "vertex:20");
    assertThat(loaded.edges()).containsExactly("1 did 20", "20 did 1");
  }

  @Test
  void keyMayHaveSeveralColumns() {
    Loaded loaded =
        load(
            """
            'nodes': {'table': 'part', 'key': ['maker', 'no'],
              'references': {'column': ['in_maker', 'in_no'], 'type': 'in'}}""");
    assertThat(loaded.edges()).containsExactly("b,1 in a,1");
  }

  @Test
  void tablesMayBeFiles() {
    Loaded.write(folder, "staff.csv", "who;boss\nann;\nbob;ann");
    String json = "{'nodes': {'file': 'staff.csv', 'key': 'who', 'references': 'boss'}}";
    assertThat(loadJson(json).edges()).containsExactly("bob boss ann");
  }

  @Test
  void mistakesNameTheirPlaceAndTheNearestName() {
    assertThatThrownBy(() -> load("'nodes': [{'tabel': 'x'}]"))
        .hasMessageEndingWith("nodes[0] has the unknown member \"tabel\". Did you mean 'table'?");
    assertThatThrownBy(() -> load("'nodes': [{'table': 'employe'}]"))
        .hasMessageEndingWith("Did you mean 'EMPLOYEE'?");
    assertThatThrownBy(() -> load("'nodes': [{'table': 'employee', 'references': 'manger_id'}]"))
        .hasMessageEndingWith("has no column 'manger_id'. Did you mean 'MANAGER_ID'?");
    assertThatThrownBy(() -> load("'nodes': [{'query': 'SELECT 1'}]"))
        .hasMessageContaining("\"name\"");
    assertThatThrownBy(() -> loadJson("{'schema': 'hr', 'nodes': {'table': 't'}}"))
        .hasMessageContaining("only from inside a Calcite model");
  }

  @Test
  void passwordShowsInNoError() {
    for (String jdbc :
        new String[] {
          "'url': 'jdbc:nosuch://me:hunter2@localhost/db'",
          "'url': 'jdbc:h2:relative;PASSWORD=hunter2'",
          "'url': '" + URL + "', 'user': 'reader', 'password': 'hunter2'",
          "'url': '" + URL + "', 'password': hunter2",
          "'url': '" + URL + "', 'password': ['hunter2']",
        }) {
      assertThatThrownBy(() -> loadJson("{'jdbc': {" + jdbc + "}, 'nodes': {'table': 't'}}"))
          .hasMessageContaining("db.graph.json")
          .hasMessageNotContaining("hunter2")
          .hasNoCause();
    }
  }

  @Test
  void unsetVariableIsNamed() {
    assertThatThrownBy(
            () -> loadJson("{'jdbc': {'url': '${NO_SUCH_URL}'}, 'nodes': {'table': 't'}}"))
        .hasMessageContaining("jdbc.url needs the environment variable NO_SUCH_URL");
  }

  private Loaded load(String tables) {
    return loadJson(
        "{'jdbc': {'url': '%s', 'user': 'reader', 'password': '%s'}, %s}"
            .formatted(URL, PASSWORD, tables));
  }

  private Loaded loadJson(String json) {
    return Loaded.from(Loaded.write(folder, "db.graph.json", json.replace('\'', '"')));
  }
}
