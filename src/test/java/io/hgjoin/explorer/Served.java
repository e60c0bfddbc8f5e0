package io.hgjoin.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.open.OpenGraph;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A running explorer, with the requests that its page would make. */
final class Served implements AutoCloseable {
  /** Runs until it is cancelled, in little memory. */
  static final String ENDLESS =
      "WITH n AS (SELECT * FROM generate_series(1, 1000) AS t(i))"
          + " SELECT COUNT(*) FROM n a, n b, n c, n d WHERE a.i * b.i + c.i * d.i = 1";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final List<String> warnings = new CopyOnWriteArrayList<>();
  final Explorer explorer = Explorer.start("sample", 0, warnings::add);
  final URI home = URI.create(explorer.url());

  static Served of(Graph graph) throws SQLException {
    return of(OpenGraph.of(GraphIndex.of(graph)));
  }

  static Served of(OpenGraph graph) throws SQLException {
    Served served = new Served();
    served.explorer.show(graph, Map.of());
    return served;
  }

  /** Whether a thread of this JVM is at work on a user's statement. */
  static boolean runsAStatement() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(frame -> frame.getClassName().equals(Answers.class.getName()));
  }

  HttpResponse<String> get(String path) throws IOException, InterruptedException {
    return send(HttpRequest.newBuilder(home.resolve(path)));
  }

  HttpResponse<String> post(String kind, Object question) throws IOException, InterruptedException {
    return send(
        HttpRequest.newBuilder(home.resolve("api/" + kind))
            .POST(HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(question))));
  }

  private static HttpResponse<String> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  /** The whole reply: an answer with its steps, or an error. */
  JsonNode reply(String kind, Object question) throws IOException, InterruptedException {
    HttpResponse<String> response = post(kind, question);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JSON.readTree(response.body());
  }

  JsonNode answer(String kind, Object question) throws IOException, InterruptedException {
    JsonNode reply = reply(kind, question);
    assertThat(reply.has("answer")).as("%s for %s", reply, question).isTrue();
    return reply.get("answer");
  }

  JsonNode rows(String sql, int offset, int limit) throws IOException, InterruptedException {
    return answer("rows", page(sql, offset, limit));
  }

  /** Why a statement fails. */
  String error(String sql) throws IOException, InterruptedException {
    return reply("rows", page(sql, 0, 1)).path("error").asText();
  }

  static Map<String, Object> page(String sql, int offset, int limit) {
    return Map.of("sql", sql, "offset", offset, "limit", limit);
  }

  /** Posts with any headers, which HttpClient would not, and does not wait. */
  Socket startPost(String path, Object question, String... headers) throws IOException {
    String body = JSON.writeValueAsString(question);
    String request =
        "POST %s HTTP/1.1\r\n%s\r\nConnection: close\r\nContent-Length: %s\r\n\r\n%s"
            .formatted(path, String.join("\r\n", headers), body.length(), body);
    Socket socket = new Socket(home.getHost(), home.getPort());
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }

  @Override
  public void close() {
    explorer.close();
  }
}
