package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.graph.Graph;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What holds for a graph from any database. The database's own join is the twin. */
@Execution(ExecutionMode.SAME_THREAD)
abstract class DatabaseContract {
  private static final List<String> WORDS =
      List.of(
          "'a'", "'A'", "'b '", "'é'", "'7'", "''", "'a '", "'B'", "'b'", "'e'", "'7.0'", "' a'");
  private static final List<String> NUMBERS =
      List.of("0", "7", "16777216", "16777218", "1e9", "0.1", "0.5", "7.25", "-0.0", "16777217");

  /** Where the database is, and who may use it. */
  record Server(String url, String user, String password) {
    Connection connect() throws SQLException {
      return DriverManager.getConnection(url, user, password);
    }
  }

  @TempDir Path folder;

  abstract Server server();

  /** Three types of text, of which the last ignores case. */
  abstract List<String> textTypes();

  /** Four types for numbers, of which the last two hold fractions inexactly. */
  abstract List<String> numberTypes();

  @Test
  void edgesAreThoseOfTheDatabasesJoin() throws SQLException {
    for (String key : textTypes()) {
      for (String foreign : textTypes()) {
        assertSameAsJoin(key, WORDS.subList(0, 6), foreign, WORDS);
      }
    }
    for (String key : numberTypes()) {
      for (String foreign : numberTypes()) {
        assertSameAsJoin(key, NUMBERS.subList(0, 5), foreign, NUMBERS);
      }
    }
    assertSameAsJoin(numberTypes().get(2), NUMBERS.subList(0, 8), numberTypes().get(3), NUMBERS);
  }

  @Test
  void valueThatIsEqualToTwoKeysGetsAnEdgeToEach() throws SQLException {
    String type = textTypes().get(2);
    create(
        "twin",
        "id %s, up %s".formatted(type, type),
        "('a', NULL), ('A', NULL), ('b', 'a'), ('c', 'd')");
    Loaded loaded = load("'nodes': {'table': 'twin', 'references': 'up'}");
    assertThat(loaded.edges()).containsExactlyInAnyOrder("b up a", "b up A");
    assertThat(loaded.problems()).containsExactly("4: up=\"d\" names no node.");
  }

  @Test
  void edgeListHasThePathsOfTheDatabasesJoin() throws SQLException {
    for (String type : textTypes()) {
      create("hop", "n INT, a %s, b %s".formatted(type, type), rows(WORDS, WORDS));
      Loaded loaded = load("'edges': {'table': 'hop', 'source': 'a', 'target': 'b', 'type': 'n'}");
      List<String> paths = new ArrayList<>();
      for (Edge first : edges(loaded.graph())) {
        edges(loaded.graph()).stream()
            .filter(second -> second.source == first.target)
            .forEach(second -> paths.add(first.type + " " + second.type));
      }
      assertThat(paths)
          .as(type)
          .containsExactlyInAnyOrderElementsOf(
              pairs("SELECT x.n, y.n FROM hop x JOIN hop y ON x.b = y.a"));
    }
  }

  @Test
  void columnMayServeInSeveralKeys() throws SQLException {
    String type = textTypes().get(2);
    create("unit", "site " + type + ", n INT, up INT", "('x', 1, NULL), ('X', 2, 1), ('y', 3, 1)");
    Loaded loaded =
        load(
            """
            'nodes': {'query': 'SELECT * FROM unit;', 'name': 'unit', 'key': ['site', 'n'],
              'references': {'column': ['site', 'up'], 'type': 'in'}}""");
    assertThat(loaded.edges()).containsExactly("X,2 in x,1");
    assertThat(loaded.problems()).containsExactly("3: site,up=\"y,1\" names no node.");
    assertThat(loaded.rules()).containsExactly("unit: site,up definition 1/2");
  }

  @Test
  void labelIsOneName() throws SQLException {
    create("thing", "id INT, kind VARCHAR(20)", "(1, 'R&D; Europe'), (2, ':a:b')");
    assertThat(load("'nodes': {'table': 'thing', 'label': 'kind'}").nodes())
        .containsExactly("R&D; Europe:1", ":a:b:2");
  }

  @Test
  void tablesAreReadInOneSnapshot() throws SQLException {
    create("early", "id INT", "(0)");
    create("late", "a INT, b INT", "(0, 0)");
    AtomicBoolean isDone = new AtomicBoolean();
    CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> addPairsUntil(isDone));
    try {
      for (int i = 0; i < 10; i++) {
        Graph graph =
            load("'nodes': {'table': 'early'}, 'edges': {'table': 'late', 'source': 'a', 'target': 'b'}")
                .graph();
        assertThat(graph.problems()).isEmpty();
        assertThat(edges(graph)).hasSize(graph.nodeCount());
      }
    } finally {
      isDone.set(true);
      writer.join();
    }
  }

  @Test
  void queryLeavesTheDatabaseAsItWas() throws SQLException {
    create("kept", "id INT", "(1)");
    assertThatThrownBy(
            () -> load("'nodes': {'query': 'DELETE FROM kept RETURNING id', 'name': 'x'}"))
        .hasMessageContaining("cannot be read");
    assertThat(pairs("SELECT id, id FROM kept")).containsExactly("1 1");
  }

  /** Compares the edges of a foreign key, and those of an edge table, with the join's. */
  void assertSameAsJoin(String keyType, List<String> keys, String type, List<String> values)
      throws SQLException {
    create("item", "n INT, k %s, up %s".formatted(keyType, type), rows(keys, values));
    create("link", "n INT, a %s, b %s".formatted(type, type), rows(values, values));
    Loaded loaded =
        load(
            """
            'nodes': {'query': 'SELECT * FROM item ORDER BY n', 'name': 'item', 'key': 'k',
              'references': 'up'},
            'edges': {'table': 'link', 'source': 'a', 'target': 'b'}""");
    assertThat(edges(loaded.graph()))
        .as("%s = %s", keyType, type)
        .map(edge -> edge.source + " " + edge.target)
        .containsExactlyInAnyOrderElementsOf(
            pairs(
                """
                SELECT r.n, p.n FROM item r JOIN item p ON p.k = r.up UNION ALL
                SELECT s.n, t.n FROM link JOIN item s ON s.k = a JOIN item t ON t.k = b"""));
  }

  void create(String table, String columns, String rows) throws SQLException {
    execute(
        "DROP TABLE IF EXISTS " + table,
        "CREATE TABLE " + table + " (" + columns + ")",
        "INSERT INTO " + table + " VALUES " + rows);
  }

  void execute(String... statements) throws SQLException {
    try (Connection database = server().connect();
        Statement statement = database.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  Loaded load(String tables) {
    return Loaded.from(definition(tables));
  }

  Path definition(String tables) {
    Server server = server();
    return write(
        "{'jdbc': {'url': '%s', 'user': '%s', 'password': '%s'}, %s}"
            .formatted(server.url, server.user, server.password, tables));
  }

  Path write(String json) {
    return Loaded.write(folder, "db.graph.json", json.replace('\'', '"'));
  }

  /** Numbered rows: each of the first values, beside an early or a random one of the second. */
  private static String rows(List<String> first, List<String> second) {
    List<String> shuffled = new ArrayList<>(second);
    Collections.shuffle(shuffled, new Random(17));
    return IntStream.range(0, first.size())
        .mapToObj(
            i ->
                "(%d, %s, %s)"
                    .formatted(i, first.get(i), i % 2 == 0 ? shuffled.get(i) : second.get(i / 4)))
        .collect(Collectors.joining(", "));
  }

  private void addPairsUntil(AtomicBoolean isDone) {
    try (Connection database = server().connect();
        Statement statement = database.createStatement()) {
      database.setAutoCommit(false);
      for (int i = 1; i < 5000 && !isDone.get(); i++) {
        statement.execute("INSERT INTO early VALUES (" + i + ")");
        statement.execute("INSERT INTO late VALUES (" + i + ", 0)");
        database.commit();
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private List<String> pairs(String sql) throws SQLException {
    List<String> pairs = new ArrayList<>();
    try (Connection database = server().connect();
        Statement statement = database.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        pairs.add(rows.getInt(1) + " " + rows.getInt(2));
      }
    }
    return pairs;
  }

  private record Edge(int source, String type, int target) {}

  private static List<Edge> edges(Graph graph) {
    List<Edge> edges = new ArrayList<>();
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int e = graph.edgeOffsets().get(node); e < graph.edgeOffsets().get(node + 1); e++) {
        String type = graph.edgeTypeNames().get(graph.edgeTypes().get(e));
        edges.add(new Edge(node, type, graph.edgeTargets().get(e)));
      }
    }
    return edges;
  }
}
