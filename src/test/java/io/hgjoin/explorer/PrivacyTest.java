package io.hgjoin.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.hgjoin.testing.Sketch;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who may ask the explorer, and what they can get from it. */
class PrivacyTest {
  private static Served served;

  @BeforeAll
  static void start() throws SQLException {
    served = Served.of(Sketch.of("secret>other"));
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  private static String save(String path, String... headers) throws IOException {
    try (Socket socket =
        served.startPost(path + "api/csv", Map.of("sql", "SELECT id FROM v"), headers)) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void listensOnOneLoopbackAddressOnly() {
    assertThat(served.home.getHost()).isEqualTo("127.0.0.1");
    assumeTrue(isFreeOnSecondLoopback(0), "this system has one loopback address");
    assertThat(isFreeOnSecondLoopback(served.home.getPort())).isTrue();
  }

  /** A server that listened on every address would have taken the port here too. */
  private static boolean isFreeOnSecondLoopback(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName("127.0.0.2"))) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }

  @Test
  void nothingIsServedWithoutThisStartsToken() throws Exception {
    String token = served.home.getPath();
    String host = "Host: " + served.home.getAuthority();
    assertThat(token).matches("/[0-9a-f]{32}/");
    assertThat(save(token, host)).contains("secret");
    try (Served another = new Served()) {
      for (String path :
          List.of("/", another.home.getPath(), token.substring(0, 32) + "/", token + "../")) {
        assertThat(save(path, host)).startsWith("HTTP/1.1 403").doesNotContain("secret", token);
        assertThat(served.get(path).statusCode()).isEqualTo(403);
        assertThat(served.get(path + "api/status").statusCode()).isEqualTo(403);
      }
    }
  }

  @Test
  void ticketLeadsHomeOnce() throws Exception {
    String ticket = served.explorer.ticketUrl();
    assertThat(ticket).doesNotContain(served.home.getPath());
    assertThat(served.get(ticket).headers().firstValue("Location")).contains(served.explorer.url());
    assertThat(served.get(ticket).statusCode()).isEqualTo(403);
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:PORT, http://127.0.0.1:PORT, 200",
    "LocalHost:PORT, http://localhost:PORT, 200",
    "127.0.0.1:PORT, , 200",
    "other.example:PORT, , 403",
    "other.example:PORT, http://other.example:PORT, 403",
    "localhost.other.example:PORT, , 403",
    "127.0.0.1:1, , 403",
    "127.0.0.1, , 403",
    "127.0.0.1:PORT, http://other.example, 403",
    "127.0.0.1:PORT, http://127.0.0.1:1, 403",
    "127.0.0.1:PORT, null, 403"
  })
  void foreignHostOrOriginIsRefusedDespiteTheToken(String host, String origin, int status)
      throws IOException {
    String headers = "Host: " + host + (origin == null ? "" : "\r\nOrigin: " + origin);
    String reply = save(served.home.getPath(), headers.replace("PORT", "" + served.home.getPort()));
    assertThat(reply).startsWith("HTTP/1.1 " + status).doesNotContain("Access-Control");
    assertThat(reply.contains("secret")).isEqualTo(status == 200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "main.js", "lib/dagre/dist/dagre.min.js", "api/status", "none", "/"})
  void everyReplyHasTheStrictPolicy(String path) throws Exception {
    HttpResponse<String> reply = served.get(path);
    assertThat(reply.headers().firstValue("Content-Security-Policy").orElseThrow())
        .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
        .doesNotContain("unsafe", "*", "http", "data:");
    assertThat(reply.headers().firstValue("X-Content-Type-Options")).contains("nosniff");
    assertThat(reply.headers().firstValue("Cache-Control")).contains("no-store");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"%2e%2e/Gate.class", "..%2fpage/main.js", "lib/dagre/package.json", "base/"})
  void onlyThePagesFilesAreServed(String path) throws Exception {
    assertThat(served.get(path).statusCode()).isBetween(400, 404);
  }

  @Test
  void sqlSeesOnlyTheGraphAndItsCatalogue() throws Exception {
    JsonNode schemas =
        served.rows("SELECT DISTINCT table_schema FROM information_schema.tables", 0, 10);
    assertThat(schemas.get("rows"))
        .extracting(row -> row.get(0).asText())
        .contains("graph")
        .isSubsetOf("graph", "hgjoin", "information_schema", "metadata");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM \"pom.xml\"",
        "SELECT * FROM TABLE(read_csv('pom.xml'))",
        "SELECT pg_read_file('pom.xml')",
        "SELECT EXTRACTVALUE('<a>b</a>', '/a')",
        "SELECT XMLTRANSFORM('<a/>', '<a/>')",
        "SELECT ST_GeomFromGML('<a/>')",
        "CREATE FUNCTION f AS 'java.lang.System'",
        "CREATE FOREIGN SCHEMA s TYPE 'jdbc' OPTIONS (jdbcUrl 'jdbc:hgjoin:pom.xml')",
        "ALTER SESSION SET model = 'pom.xml'",
        "DELETE FROM v",
        "REFRESH GRAPH"
      })
  void sqlThatWouldReachFurtherIsRefused(String sql) throws Exception {
    String error = served.error(sql);
    assertThat(error).isNotEmpty().doesNotContain("Exception", "nternal");
    assertThat(served.reply("csv", Map.of("sql", sql)).path("error").asText()).isEqualTo(error);
    assertThat(served.rows("SELECT * FROM v", 0, 10).get("rows")).hasSize(2);
  }

  @Test
  void requestThatIsNotThePagesIsRefused() throws Exception {
    assertThat(served.get("api/rows").statusCode()).isEqualTo(405);
    assertThat(served.post("other", Map.of()).statusCode()).isEqualTo(404);
    assertThat(served.post("rows", Map.of("sql", " ".repeat(1 << 20))).statusCode()).isEqualTo(413);
    for (Object question :
        new Object[] {Map.of("sql", "VALUES 1", "model", "pom.xml"), Map.of(), List.of(), null}) {
      HttpResponse<String> reply = served.post("csv", question);
      assertThat(reply.statusCode()).as("%s", question).isEqualTo(400);
      assertThat(reply.body()).startsWith("The request is not one of the page's");
    }
  }
}
