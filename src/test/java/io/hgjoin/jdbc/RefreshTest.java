package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.HgGraph;
import io.hgjoin.HgJoin;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.server.Access;
import io.hgjoin.server.ClientLimits;
import io.hgjoin.server.Server;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Eventually;
import io.hgjoin.testing.Sketch;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A source that changes, as each way in sees it. */
@Timeout(120)
class RefreshTest {
  private static final String FIRST = "<r><t id='a' size='1'><t id='b' size='2'/></t></r>";
  private static final String SECOND = "<r><u/><t id='a' hue='red'><t id='c'/></t></r>";
  private static final String BELOW = "SELECT id FROM t WHERE REACHES(NODE_OF('a'), node)";
  private static final String STATUS = "SELECT version, error FROM hgjoin.status";

  @TempDir Path folder;
  private Path source;

  @BeforeEach
  void writeSource() throws IOException {
    source = Files.writeString(folder.resolve("g.xml"), FIRST);
  }

  @Test
  void everyConnectionAndItsMetadataSeeTheNewVersion() throws Exception {
    try (Connection one = connect("");
        Connection other = connect(";timeZone=Asia/Tokyo")) {
      assertThat(rows(other, BELOW)).containsExactly("b");
      Files.writeString(source, SECOND);
      assertThat(rows(other, BELOW)).containsExactly("b");
      assertThat(rows(one, "refresh Graph")).singleElement().asString().matches("2,.*,null");
      assertThat(rows(other, BELOW)).containsExactly("c");
      assertThat(tables(other)).containsExactly("r", "t", "u");
      String age = "SELECT TIMESTAMPDIFF(MINUTE, loaded_at, LOCALTIMESTAMP) FROM hgjoin.status";
      assertThat(rows(other, age)).containsExactly("0");
    }
  }

  @Test
  void refreshRunsByEveryKindOfCallAndItsWordsStayNames() throws SQLException {
    try (Connection connection = connect("");
        Statement statement = connection.createStatement();
        PreparedStatement prepared = connection.prepareStatement("REFRESH GRAPH")) {
      assertThat(rows(connection, STATUS)).containsExactly("1,null");
      assertThat(statement.executeUpdate("REFRESH GRAPH")).isZero();
      assertThat(prepared.executeUpdate()).isZero();
      assertThat(prepared.execute()).isTrue();
      assertThat(rows(connection, "SELECT refresh.version AS graph FROM hgjoin.status refresh"))
          .containsExactly("4");
      assertThatThrownBy(() -> statement.execute("REFRESH t"))
          .hasMessageContaining("Write REFRESH GRAPH");
    }
    try (Connection inMemory = Connections.OURS.open(Sketch.of("a>b"))) {
      assertThatThrownBy(() -> rows(inMemory, "REFRESH GRAPH")).hasMessageContaining("no source");
    }
  }

  @Test
  void failureLeavesTheOldVersionUntilAGoodRefreshClearsIt() throws Exception {
    try (Connection connection = connect("")) {
      Files.writeString(source, "<r><t></r>");
      assertThatThrownBy(() -> rows(connection, "REFRESH GRAPH"))
          .hasMessageContainingAll("the old version stays", "g.xml:1");
      assertThat(rows(connection, BELOW)).containsExactly("b");
      assertThat(rows(connection, STATUS)).singleElement().asString().matches("1,.*g.xml:1.*");
      Files.writeString(source, SECOND);
      rows(connection, "REFRESH GRAPH");
      assertThat(rows(connection, STATUS)).containsExactly("2,null");
    }
  }

  @Test
  void preparedStatementsFollowOrSayWhatHasGone() throws Exception {
    try (Connection connection = connect("");
        PreparedStatement below =
            connection.prepareStatement("SELECT id FROM t WHERE NODE_OF(?) REACHES node VIA (?)");
        PreparedStatement all = connection.prepareStatement("SELECT * FROM t WHERE id = 'a'");
        PreparedStatement sizes = connection.prepareStatement("SELECT SUM(size) FROM t")) {
      below.setString(1, "a");
      below.setString(2, rows(connection, "SELECT type FROM hgjoin.edges").get(0));
      assertThat(rows(below.executeQuery())).containsExactly("b");
      connection.setSchema("hgjoin");
      refreshTo(SECOND, connection);
      assertThat(rows(below.executeQuery())).containsExactly("c");
      assertThat(all.getMetaData().getColumnName(3)).isEqualTo("hue");
      assertThat(rows(all.executeQuery())).containsExactly("2,a,red,null");
      assertThatThrownBy(sizes::executeQuery)
          .isInstanceOf(SQLSyntaxErrorException.class)
          .hasMessageContainingAll("has been refreshed", "'size' not found");
      refreshTo(FIRST, connection);
      assertThat(rows(sizes.executeQuery())).containsExactly("3");
    }
  }

  @Test
  void halfReadResultEndsWithItsOwnRowsAndThenReleasesItsVersion() throws Exception {
    int depth = 300;
    Files.writeString(source, "<t k='old'>".repeat(depth) + "</t>".repeat(depth));
    String pairs = "SELECT a.node, b.node, b.k FROM t a JOIN t b ON a.node REACHES b.node";
    try (Connection connection = connect("");
        Statement ended = connection.createStatement();
        PreparedStatement idle = connection.prepareStatement("SELECT k FROM t GROUP BY k");
        Statement statement = connection.createStatement()) {
      WeakReference<Object> old = watchVersion();
      ResultSet closed = ended.executeQuery("SELECT DISTANCE(0, node) FROM t");
      closed.close();
      assertThat(rows(idle.executeQuery())).containsExactly("old");
      ResultSet result = statement.executeQuery(pairs);
      Set<String> seen = new HashSet<>();
      while (result.next()) {
        assertThat(result.getString(3)).isEqualTo("old");
        seen.add(result.getInt(1) + ">" + result.getInt(2));
        if (Set.of(1, 15_000, 30_000).contains(seen.size())) {
          refreshTo("<t k='new'><t k='new'/></t>", connection);
        }
      }
      assertThat(seen).hasSize(depth * (depth - 1) / 2);
      assertThat(rows(connection, STATUS)).containsExactly("4,null");
      Eventually.isCollected(old);
      assertThat(closed.isClosed()).isTrue();
      assertThat(result.isClosed()).isFalse();
    }
  }

  @Test
  void unreadResultOfARefreshKeepsItsRowAndNoVersion() throws Exception {
    try (Connection connection = connect("");
        Statement unread = connection.createStatement()) {
      unread.execute("REFRESH GRAPH");
      WeakReference<Object> second = watchVersion();
      rows(connection, "REFRESH GRAPH");
      Eventually.isCollected(second);
      assertThat(rows(unread.getResultSet())).singleElement().asString().startsWith("2,");
    }
  }

  @Test
  void databaseIsReadAgainAtEachInterval() throws Exception {
    source =
        Files.writeString(
            folder.resolve("org.graph.json"),
            """
            {"jdbc": {"url": "jdbc:h2:mem:fresh"},
             "nodes": {"table": "emp", "references": "boss"}}""");
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:fresh");
        Statement writer = database.createStatement()) {
      writer.execute("CREATE TABLE emp (id INT, boss INT); INSERT INTO emp VALUES (1, NULL)");
      try (Connection connection = connect(";refresh=20ms")) {
        writer.execute("INSERT INTO emp VALUES (2, 1)");
        Eventually.holds("the row shows", () -> rows(connection, "SELECT id FROM emp").size() == 2);
      }
      assertThat(Eventually.refreshers()).isEmpty();
    }
  }

  @Test
  void embeddedGraphFollowsAndItsSnapshotDoesNot() throws Exception {
    try (Connection stock = DriverManager.getConnection("jdbc:calcite:lex=JAVA")) {
      try (HgGraph graph = HgGraph.open(source)) {
        graph.addTo(stock.unwrap(CalciteConnection.class).getRootSchema(), "graph");
        stock.setSchema("graph");
        SchemaPlus byHand = graph.addTo(Frameworks.createRootSchema(true), "graph");
        HgGraph before = graph.snapshot();
        assertThat(tables(stock)).containsExactly("r", "t");
        assertThat(columns(byHand)).contains("size");

        Files.writeString(source, SECOND);
        graph.refresh();
        assertThat(rows(stock, BELOW)).containsExactly("c");
        assertThat(tables(stock)).containsExactly("r", "t", "u");
        assertThat(columns(byHand)).contains("hue");
        assertThat(List.of(before.reaches(1, 2), graph.reaches(1, 2))).containsExactly(true, false);
      }
      assertThat(rows(stock, "VALUES 2")).containsExactly("2");
    }
  }

  @Test
  void modelsGraphTakesTheKeyAndEndsWithOurConnection() throws Exception {
    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            """
            {"version": "1.0", "schemas": [
              {"name": "m", "type": "custom", "factory": "io.hgjoin.HgJoinSchemaFactory",
               "operand": {"source": "other.xml", "refresh": "10ms"}}]}""");
    Path other = Files.writeString(folder.resolve("other.xml"), FIRST);
    try (Connection connection = connect(";model=" + model);
        PreparedStatement ids = connection.prepareStatement("SELECT id FROM m.t")) {
      Files.writeString(other, SECOND);
      Eventually.holds("the change shows", () -> rows(ids.executeQuery()).contains("c"));
      Files.writeString(other, FIRST);
      rows(connection, "REFRESH GRAPH");
      assertThat(rows(ids.executeQuery())).containsExactly("a", "b");
    }
    assertThat(Eventually.refreshers()).isEmpty();

    followUnderTheStockDriver(model, other);
    Eventually.holds(
        "the timer ends with its schema",
        () -> {
          System.gc();
          return Eventually.refreshers().isEmpty();
        });
  }

  private static void followUnderTheStockDriver(Path model, Path file) throws Exception {
    try (Connection stock = DriverManager.getConnection("jdbc:calcite:lex=JAVA;model=" + model)) {
      Files.writeString(file, SECOND);
      Eventually.holds("the change shows", () -> rows(stock, "SELECT id FROM m.t").contains("c"));
    }
  }

  @Test
  void serversClientsRefreshOnlyWhereTheyMay() throws Exception {
    try (OpenGraph graph = OpenGraph.open(source, Map.of(), 1, LoadProgress.NONE);
        Server strict = serve(graph, false);
        Server lenient = serve(graph, true);
        Connection reader = DriverManager.getConnection(strict.url());
        Connection admin = DriverManager.getConnection(lenient.url());
        PreparedStatement all = reader.prepareStatement("SELECT * FROM t WHERE id = 'a'")) {
      Files.writeString(source, SECOND);
      assertThatThrownBy(() -> rows(reader, "REFRESH GRAPH"))
          .hasMessageContaining("--allow-refresh");
      assertThatThrownBy(() -> reader.prepareStatement("REFRESH GRAPH").execute())
          .hasMessageContaining("--allow-refresh");
      assertThat(rows(all.executeQuery())).containsExactly("1,a,1,null");
      rows(admin, "REFRESH GRAPH");
      assertThat(rows(all.executeQuery())).containsExactly("2,a,red,null");
    }
  }

  private static Server serve(OpenGraph graph, boolean mayRefresh) throws SQLException {
    return Server.start(
        () -> HgJoinDriver.connect(graph, Map.of(), mayRefresh),
        Access.at("127.0.0.1", 0),
        new ClientLimits(8, 8, 1 << 14, 100, 100));
  }

  private WeakReference<Object> watchVersion() {
    try (OpenGraph graph = OpenGraph.open(source, Map.of(), 1, LoadProgress.NONE)) {
      return new WeakReference<>(graph.index().graph().tags().get(0).columns().get(0).cells());
    }
  }

  private void refreshTo(String text, Connection connection) throws IOException, SQLException {
    Files.writeString(source, text);
    rows(connection, "REFRESH GRAPH");
  }

  private static List<String> columns(SchemaPlus schema) throws Exception {
    Planner planner = Frameworks.getPlanner(HgJoin.configBuilder(schema).build());
    return planner.validateAndGetType(planner.parse("SELECT * FROM t")).right.getFieldNames();
  }

  private static List<String> tables(Connection connection) throws SQLException {
    List<String> names = new ArrayList<>();
    try (ResultSet tables = connection.getMetaData().getTables(null, "graph", null, null)) {
      while (tables.next()) {
        names.add(tables.getString("TABLE_NAME"));
      }
    }
    return names;
  }

  private Connection connect(String keys) throws SQLException {
    return DriverManager.getConnection("jdbc:hgjoin:" + source + keys);
  }
}
