package io.hgjoin.load;

import static io.hgjoin.load.Loaded.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.graph.Column;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.SourceTable;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.store.RoundTrip;
import io.hgjoin.testing.Connections;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each table of edges can be queried as it was read. */
class SourceTablesTest {
  @TempDir Path folder;

  @Test
  void randomTablesComeBackRowForRow() {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      String prefix = random.nextBoolean() ? "" : "n";
      write(
          folder,
          "v.csv",
          "id\n" + lines(IntStream.range(0, 8).mapToObj(i -> prefix + i).toList()));
      List<List<String>> written = new ArrayList<>();
      List<String> entries = new ArrayList<>();
      for (int table = random.nextInt(3); table >= 0; table--) {
        written.add(randomRows(random, prefix));
        String file = "t" + (written.size() - 1) + ".csv";
        write(folder, file, "w,source,kind,target\n" + lines(written.get(written.size() - 1)));
        entries.add(
            "{'file': '%s', 'source': 'source', 'target': 'target', 'type': 'kind', 'undirected': %s}"
                .formatted(file, random.nextBoolean()));
      }
      Graph loaded = define("{'nodes': [{'file': 'v.csv'}], 'edges': " + entries + "}").graph();
      for (Graph graph : List.of(loaded, saved(loaded))) {
        for (int i = 0; i < written.size(); i++) {
          assertThat(rows(graph, "t" + i)).as("round " + round).isEqualTo(written.get(i));
          assertThat(columns(graph, "t" + i))
              .contains(prefix.isEmpty() ? "target BIGINT" : "target VARCHAR");
        }
      }
    }
  }

  /** Some keys are NULL or name no node, and a type may be the table's own name, or NULL. */
  private static List<String> randomRows(Random random, String prefix) {
    int keys = random.nextBoolean() ? 8 : 11;
    String unit = random.nextBoolean() ? "" : "kg";
    List<String> kinds = List.of("", "t0", "a", "b");
    List<String> rows = new ArrayList<>();
    for (int count = random.nextInt(40); count > 0; count--) {
      int target = random.nextInt(keys);
      rows.add(
          String.join(
              ",",
              random.nextInt(4) == 0 ? "" : random.nextInt(100) + unit,
              prefix + random.nextInt(keys),
              kinds.get(random.nextInt(kinds.size())),
              target == 10 ? "" : prefix + target));
    }
    return rows;
  }

  @ParameterizedTest
  @EnumSource(Connections.class)
  void tableJoinsItsNodesAndIsListed(Connections driver) throws SQLException {
    write(folder, "part.csv", "id,name\n1,bike\n2,wheel\n");
    write(folder, "uses.csv", "source,target,quantity\n1,2,2\n2,9,36\n2,,1\n");
    try (Connection connection = driver.open(Loaded.from(folder).graph());
        ResultSet listed = connection.getMetaData().getColumns(null, "graph", "uses", "%")) {
      assertThat(
              Connections.rows(
                  connection,
                  "SELECT u.target, p.name, u.quantity FROM uses u LEFT JOIN part p ON p.id = u.target ORDER BY 3"))
          .containsExactly("null,null,1", "2,wheel,2", "9,null,36");
      List<String> names = new ArrayList<>();
      while (listed.next()) {
        names.add(listed.getString("COLUMN_NAME"));
      }
      assertThat(names).containsExactly("source", "target", "quantity");
    }
  }

  @Test
  void keyIsNotTakenForANode() throws SQLException {
    Graph graph = Loaded.from(write(folder, "e.csv", "source,target\n2,1\n")).graph();
    try (Connection connection = Connections.OURS.open(graph)) {
      assertThatThrownBy(
              () -> Connections.rows(connection, "SELECT 1 FROM e WHERE source REACHES target"))
          .hasMessageContainingAll("is an id", "NODE_OF");
    }
  }

  @Test
  void keysHaveTheTypeOfTheNodesKey() {
    write(folder, "nodes.csv", "id\n1\n2\nx\n");
    write(folder, "edges.csv", "source,target\n1,2\n");
    assertThat(columns(Loaded.from(folder).graph(), "edges"))
        .containsExactly("source VARCHAR", "target VARCHAR");
  }

  @Test
  void unknownKeyThatDoesNotFitIsNullWithAWarning() {
    write(folder, "nodes.csv", "id\n1\n7\n");
    write(folder, "edges.csv", "source,target\n1,7.0\n1,x9\n007,8\n");
    Graph graph = Loaded.from(folder).graph();
    assertThat(rows(graph, "edges")).containsExactly("1,7", "1,", ",8");
    assertThat(graph.report().warnings())
        .anyMatch(warning -> warning.contains("target=\"x9\" does not fit the nodes' BIGINT keys"));
    assertThat(rows(Loaded.from(folder, "types=text").graph(), "edges")).endsWith("1,x9", "007,8");
  }

  @Test
  void keysTakeTheTypeOfTheTagsThatTheyName() {
    write(folder, "people.csv", "id\n1\n2\n");
    write(folder, "towns.csv", "id\nRome\n");
    write(folder, "likes.csv", "source,target\n1,Rome\n2,1\n");
    Graph graph = Loaded.from(folder).graph();
    assertThat(columns(graph, "likes")).containsExactly("source BIGINT", "target VARCHAR");
    assertThat(rows(graph, "likes")).containsExactly("1,Rome", "2,1");
  }

  @Test
  void compositeKeysKeepTheirParts() {
    write(folder, "v.csv", "site,no\nA,1\nA,2\nB,x\n");
    write(folder, "e.csv", "site,a,b\nA,1,2\nB,1,\n");
    Graph graph =
        define(
                "{'nodes': [{'file': 'v.csv', 'key': ['site', 'no']}], 'edges': [{'file': 'e.csv', 'source': ['site', 'a'], 'target': ['site', 'b']}]}")
            .graph();
    assertThat(columns(graph, "e")).containsExactly("site VARCHAR", "a VARCHAR", "b VARCHAR");
    assertThat(rows(graph, "e")).containsExactly("A,1,2", "B,1,");
  }

  @Test
  void rowsWithoutAnEdgeLeaveTheEdgesColumnsAlone() {
    write(folder, "nodes.csv", "id\n1\n2\n");
    write(folder, "edges.csv", "source;target;size;price\n1;2;3;1,5\n1;9;large;2,25\n");
    Loaded loaded = Loaded.from(folder);
    assertThat(loaded.columns("edges")).containsExactly("size BIGINT", "price DECIMAL");
    assertThat(rows(loaded.graph(), "edges")).containsExactly("1,2,3,1.50", "1,9,large,2.25");
  }

  @Test
  void columnOfTwoTablesHasItsOwnTypeInEach() {
    write(folder, "nodes.csv", "id\n1\n2\n");
    write(folder, "a.csv", "source,target,size,type\n1,2,3,5\n");
    write(folder, "b.csv", "source,target,size,Type\n2,1,large,Undirected\n");
    Graph graph = Loaded.from(folder).graph();
    assertThat(columns(graph, "a")).endsWith("size BIGINT", "type BIGINT");
    assertThat(rows(graph, "b")).containsExactly("2,1,large,Undirected");
  }

  @Test
  void tagKeepsItsNameAndAHintGivesTheTables() {
    Graph graph = Loaded.from(write(folder, "Vertex.txt", "1 2\n2 3\n")).graph();
    assertThat(columns(graph, "Vertex_edges")).containsExactly("column1 BIGINT", "column2 BIGINT");
    assertThat(graph.report().hints())
        .contains("The edge table Vertex is called Vertex_edges, since a tag has its name");
  }

  @Test
  void partsOfATableAreOneTable() {
    write(folder, "person_0_0.csv", "id|name\n1|Ada\n2|Bo\n");
    write(folder, "person_knows_person_0_0.csv", "Person.id|Person.id|since\n1|2|2001\n");
    write(folder, "person_knows_person_1_0.csv", "Person.id|Person.id|since\n2|1|2002\n2|3|2003\n");
    assertThat(rows(Loaded.from(folder).graph(), "person_knows_person"))
        .containsExactly("1,2,2001", "2,1,2002", "2,3,2003");
  }

  @Test
  void databaseColumnsKeepTheirTypes() throws SQLException {
    String url = "jdbc:h2:mem:sourceTables";
    try (Connection database = DriverManager.getConnection(url)) {
      database
          .createStatement()
          .execute(
              """
              CREATE TABLE v(id DECIMAL(30, 1)); INSERT INTO v VALUES 1.5, 1234567890123456789012;
              CREATE TABLE w(id INT); INSERT INTO w VALUES 4;
              CREATE TABLE e(a DECIMAL(30, 1), b BIGINT, kind VARCHAR, ok BOOLEAN);
              INSERT INTO e VALUES (1234567890123456789012, 4, '', TRUE), (1.5, 4, NULL, NULL), (7, 5, 'x ', FALSE)
              """);
      Graph graph =
          saved(
              define(
                      "{'jdbc': {'url': '%s'}, 'nodes': [{'table': 'v'}, {'table': 'w'}], 'edges': [{'table': 'e', 'source': 'a', 'sourceTable': 'v', 'target': 'b', 'targetTable': 'w', 'type': 'kind'}]}"
                          .formatted(url))
                  .graph());
      assertThat(columns(graph, "e"))
          .map(String::toUpperCase)
          .containsExactly("A DECIMAL", "B INTEGER", "KIND VARCHAR", "OK BOOLEAN");
      assertThat(rows(graph, "e"))
          .containsExactly("1234567890123456789012.0,4,,true", "1.5,4,,", "7.0,5,x ,false");
      Column kind = graph.columnsOf(table(graph, "e")).get(2);
      assertThat(List.of(kind.isNull(0), kind.isNull(1))).containsExactly(false, true);
    }
  }

  @Test
  void longEdgeListStoresNothingForItsRows() {
    int count = 1_000_001;
    StringBuilder text = new StringBuilder("source,target\n5,\n");
    for (int i = 0; i < count; i++) {
      text.append(i % 9).append(',').append(i % 9 + 1).append('\n');
    }
    Graph graph = saved(Loaded.from(write(folder, "e.csv", text.toString())).graph());
    SourceTable table = table(graph, "e");
    assertThat(table.edges()).isNull();
    assertThat(table.size()).isEqualTo(count + 1);
    Column sources = graph.columnsOf(table).get(0);
    Column targets = graph.columnsOf(table).get(1);
    assertThat(
            IntStream.range(0, count).allMatch(r -> targets.getLong(r) == sources.getLong(r) + 1))
        .isTrue();
    assertThat(sources.get(count)).isEqualTo(5L);
    assertThat(targets.get(count)).isNull();
  }

  private Loaded define(String json) {
    return Loaded.from(write(folder, "g.graph.json", json.replace('\'', '"')));
  }

  private static Graph saved(Graph graph) {
    return RoundTrip.of(GraphIndex.of(graph), List.of()).graph();
  }

  private static String lines(List<String> lines) {
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  private static SourceTable table(Graph graph, String name) {
    assertThat(graph.tables()).map(SourceTable::name).contains(name);
    return graph.tables().stream().filter(t -> t.name().equals(name)).findFirst().orElseThrow();
  }

  private static List<String> columns(Graph graph, String name) {
    return graph.columnsOf(table(graph, name)).stream()
        .map(c -> c.name() + " " + c.type())
        .toList();
  }

  /** The rows as CSV has them. */
  private static List<String> rows(Graph graph, String name) {
    SourceTable table = table(graph, name);
    return IntStream.range(0, table.size())
        .mapToObj(
            row ->
                graph.columnsOf(table).stream()
                    .map(column -> Objects.toString(column.get(row), ""))
                    .collect(Collectors.joining(",")))
        .toList();
  }
}
