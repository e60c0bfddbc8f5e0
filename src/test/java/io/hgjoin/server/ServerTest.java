package io.hgjoin.server;

import static io.hgjoin.testing.Connections.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Sketch;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.JsonService;
import org.apache.calcite.avatica.remote.ProtobufTranslationImpl;
import org.apache.calcite.avatica.remote.Service;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A server in this JVM, on loopback, where what it holds can be seen. */
@Timeout(120)
class ServerTest {
  private static final int NODES = 200;
  private static final GraphIndex CHAIN =
      GraphIndex.of(
          Sketch.of(
              IntStream.range(0, NODES).mapToObj(i -> "n" + i).collect(Collectors.joining(">"))));
  private static final String PAIRS =
      "SELECT a.node, b.node FROM hgjoin.nodes a, hgjoin.nodes b WHERE a.node REACHES b.node";
  private static final String ENDLESS =
      "WITH e AS (SELECT * FROM hgjoin.edges) SELECT COUNT(*) FROM e a, e b, e c, e d, e f, e g";
  private static final ClientLimits ROOMY = new ClientLimits(8, 8, 1 << 14, 100, 100);

  private final List<Connection> behind = new CopyOnWriteArrayList<>();
  private Server server;

  private void start(ClientLimits limits) throws SQLException {
    Server.Connector connector =
        () -> {
          Connection connection = Connections.OURS.open(CHAIN);
          behind.add(connection);
          return connection;
        };
    server = Server.start(connector, Access.at("127.0.0.1", 0), limits);
  }

  @AfterEach
  void stopClosesEverything() throws SQLException {
    server.close();
    assertNothingIsHeld();
  }

  private void assertNothingIsHeld() throws SQLException {
    assertThat(server.meta().connectionCount()).isZero();
    assertThat(server.meta().statementCount()).isZero();
    for (Connection connection : behind) {
      assertThat(connection.isClosed()).isTrue();
    }
  }

  private Connection connect() throws SQLException {
    return DriverManager.getConnection(server.url());
  }

  private String post(byte[] body, String... headers) throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(server.url().replaceAll(".*url=|;.*", "")));
    if (headers.length > 0) {
      request.headers(headers);
    }
    return HttpClient.newHttpClient()
        .send(request.POST(BodyPublishers.ofByteArray(body)).build(), BodyHandlers.ofString())
        .body();
  }

  private String post(Service.Request request) throws Exception {
    return post(JsonService.MAPPER.writeValueAsBytes(request));
  }

  @ParameterizedTest
  @ValueSource(strings = {"protobuf", "json"})
  void remoteAnswersAreTheLocalOnes(String serialization) throws SQLException {
    start(ROOMY);
    String types =
        "SELECT 'größe ✓', 12.50, CAST(NULL AS INT), 1e0, TRUE, 5000000000, SHORTEST_PATH(0, 2)";
    try (Connection local = Connections.OURS.open(CHAIN);
        Connection remote =
            DriverManager.getConnection(server.url().replace("protobuf", serialization));
        PreparedStatement reached =
            remote.prepareStatement("SELECT id FROM hgjoin.nodes WHERE ? REACHES node")) {
      assertThat(rows(remote, PAIRS))
          .hasSize(NODES * (NODES - 1) / 2)
          .isEqualTo(rows(local, PAIRS));
      assertThat(rows(remote, types)).isEqualTo(rows(local, types));
      for (int node : new int[] {0, 50, NODES - 1}) {
        reached.setInt(1, node);
        assertThat(rows(reached.executeQuery())).hasSize(NODES - 1 - node);
      }
      assertThat(rows(remote.getMetaData().getColumns(null, "hgjoin", "nodes", "%"))).hasSize(3);
      remote.getMetaData().getTables(null, null, "%", null);
      assertThat(server.meta().statementCount()).isOne();
      assertThatThrownBy(() -> rows(remote, "SELECT * FROM nowhere"))
          .hasMessageContaining("'nowhere' not found")
          .hasFieldOrPropertyWithValue("SQLState", "42000");
      assertThatThrownBy(() -> remote.prepareStatement("SELECT * FROM nowhere"))
          .hasStackTraceContaining("'nowhere' not found");
      assertThatThrownBy(() -> rows(remote, "DELETE FROM hgjoin.nodes"))
          .hasMessageContaining("read-only");
    }
    assertNothingIsHeld();
  }

  @Test
  void clientThatVanishesInMidResultLeavesNothingBehind() throws Exception {
    start(new ClientLimits(1, 8, 1 << 14, 100, 1));
    ResultSet abandoned = connect().createStatement().executeQuery(PAIRS);
    assertThat(abandoned.next()).isTrue();
    while (!behind.get(0).isClosed()) {
      Thread.sleep(20);
    }
    assertNothingIsHeld();
    // If it comes back, its result must not seem to have ended.
    assertThatThrownBy(() -> rows(abandoned)).hasMessageContaining("idle");
    connect().close();
  }

  @Test
  void statementStopsAtTheTimeLimitAndIsNotIdleMeanwhile() throws SQLException {
    start(new ClientLimits(8, 8, 1 << 14, 2, 1));
    try (Connection remote = connect()) {
      assertThatThrownBy(() -> remote.createStatement().executeQuery(ENDLESS))
          .hasMessageContaining("time limit of 2 s")
          .hasFieldOrPropertyWithValue("SQLState", "57014");
    }
  }

  @Test
  void stopTellsARunningStatementThatItWasCancelled() throws Exception {
    start(ROOMY);
    Statement statement = connect().createStatement();
    FutureTask<ResultSet> running = new FutureTask<>(() -> statement.executeQuery(ENDLESS));
    new Thread(running).start();
    while (Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .noneMatch(frame -> frame.toString().contains("HgJoinMeta.prepareAndExecute"))) {
      Thread.sleep(20);
    }
    server.close();
    assertThatThrownBy(running::get).hasMessageContaining("cancelled");
  }

  @Test
  void connectionsStatementsAndRequestsAreBounded() throws SQLException {
    start(new ClientLimits(1, 2, 1 << 14, 100, 100));
    try (Connection remote = connect()) {
      assertThatThrownBy(this::connect).hasMessageContaining("1 connections, which is its limit");
      Statement first = remote.createStatement();
      remote.prepareStatement("VALUES 1");
      assertThatThrownBy(() -> remote.prepareStatement("VALUES 2"))
          .hasStackTraceContaining("2 open statements");
      assertThatThrownBy(() -> first.executeQuery("VALUES 3" + " ".repeat(1 << 20)))
          .hasMessageContaining("limit of 16384 bytes");
      first.close();
      assertThat(rows(remote, "VALUES 4")).containsExactly("4");
    }
  }

  @Test
  void clientChoosesNoSourceModelOrClass() throws Exception {
    start(ROOMY);
    Properties wishes = new Properties();
    wishes.setProperty("model", "inline:{version: '1.0', schemas: [{name: 'mine'}]}");
    wishes.setProperty("parserFactory", "no.such.Factory");
    wishes.setProperty("source", "other.xml");
    try (Connection remote = DriverManager.getConnection(server.url(), wishes)) {
      assertThat(rows(remote.getMetaData().getSchemas())).noneMatch(row -> row.contains("mine"));
      assertThat(rows(remote, "VALUES 0 REACHES 1")).containsExactly("true");
    }
    Meta.CursorFactory named = Meta.CursorFactory.record(String.class, List.of(), List.of());
    Meta.Signature signature =
        new Meta.Signature(List.of(), "", List.of(), null, named, Meta.StatementType.SELECT);
    Service.Request request =
        new Service.ExecuteRequest(new Meta.StatementHandle("a", 0, signature), List.of(), 1);
    assertThat(post(request)).contains("may not name a class");
    assertThat(post(new ProtobufTranslationImpl().serializeRequest(request)))
        .contains("may not name a class");
  }

  @Test
  void pagesAreBoundedInOrderAndForTheirOwnConnection() throws Exception {
    start(ROOMY);
    post(new Service.OpenConnectionRequest("a", null));
    post(new Service.OpenConnectionRequest("b", null));
    post(new Service.CreateStatementRequest("a"));
    assertThat(post(new Service.PrepareAndExecuteRequest("a", 0, PAIRS, -1, -2)))
        .contains("\"done\":false");
    assertThat(post(new Service.FetchRequest("b", 0, 100, 1))).contains("no open statement 0");
    String page = post(new Service.FetchRequest("a", 0, 100, Integer.MAX_VALUE));
    assertThat(JsonService.MAPPER.readTree(page).at("/frame/rows")).hasSize(Pages.MOST_ROWS);
    assertThat(post(new Service.FetchRequest("a", 0, 100, 1)))
        .contains("after row 100")
        .doesNotContain("\\tat ");
  }

  @Test
  void clientThatKeepsNoCountGetsEachPageOnce() throws Exception {
    start(ROOMY);
    post(new Service.OpenConnectionRequest("a", null));
    post(new Service.PrepareRequest("a", "SELECT node FROM hgjoin.nodes ORDER BY 1", 5));
    assertThat(
            post(new Service.ExecuteRequest(new Meta.StatementHandle("a", 0, null), List.of(), 2)))
        .contains("\"done\":false,\"rows\":[[0],[1]]");
    for (String page :
        List.of("false,\"rows\":[[2],[3]]", "true,\"rows\":[[4]]", "true,\"rows\":[]")) {
      assertThat(post(new Service.FetchRequest("a", 0, 0, 2))).contains("\"done\":" + page);
    }
  }

  @Test
  void jsonMayComeInAHeader() throws Exception {
    start(ROOMY);
    post(new byte[0], "request", "{\"request\": \"openConnection\", \"connectionId\": \"a\"}");
    assertThat(server.meta().connectionCount()).isOne();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{'request': 'dance'}",
        "{'request': 'fetch', 'offset': 'far'}",
        "{'request': 'execute'}",
        "{'request': 'openConnection'}",
        "\n+org.apache.calcite.avatica.proto.Requests$X"
      })
  void malformedRequestGetsNoStackTrace(String request) throws Exception {
    start(ROOMY);
    assertThat(post(request.getBytes(UTF_8))).contains("08P01").doesNotContain("\\tat ", "\tat ");
  }

  @Test
  void browsersAndNonsenseAreRefused() throws Exception {
    start(ROOMY);
    byte[] open =
        JsonService.MAPPER.writeValueAsBytes(new Service.OpenConnectionRequest("a", null));
    assertThat(post(open, "Origin", "null")).contains("for Avatica clients only");
    assertThat(post(new byte[] {1, 2, 3})).contains("neither JSON nor protobuf");
    assertNothingIsHeld();
  }

  @Test
  void portInUseIsAClearError() throws SQLException {
    start(ROOMY);
    int port = Integer.parseInt(server.url().replaceAll(".*:|;.*", ""));
    assertThatThrownBy(
            () ->
                Server.start(
                    () -> Connections.OURS.open(CHAIN), Access.at("127.0.0.1", port), ROOMY))
        .hasMessageContaining("Cannot listen on 127.0.0.1, port " + port);
  }
}
