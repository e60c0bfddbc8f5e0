package io.hgjoin.bench.measure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the requests of the explorer's page, one after another. Not thread-safe. */
public final class ExplorerPage {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Map<String, Object> ALL_EDGES = Map.of("via", List.of(), "depth", 0);
  private static final List<String> SIDES = List.of("in", "out");
  private static final int DRAWN = 7;
  private static final int LISTED = 8;

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final URI home;
  private final Set<String> statements = new LinkedHashSet<>();

  public ExplorerPage(String url) {
    home = URI.create(url);
  }

  /** A request that is admitted, and for which there is nothing to do. */
  public void askNothing() throws IOException, InterruptedException {
    http.send(
        HttpRequest.newBuilder(home.resolve("nothing")).build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  /** The ids that are offered for a text. */
  public List<String> search(String text) throws IOException, InterruptedException {
    return ask("search", Map.of("text", text)).findValuesAsText("id");
  }

  /** Asks for all of a node's view, and returns how many nodes reach it and how many it reaches. */
  public List<Integer> view(String tag, String id) throws IOException, InterruptedException {
    JsonNode at = ask("node", Map.of("at", Map.of("tag", tag, "id", id))).get("address");
    List<?> openings =
        SIDES.stream().map(side -> Map.of("at", at, "side", side, "count", DRAWN)).toList();
    ask("neighbours", Map.of("at", at, "openings", openings, "narrowing", ALL_EDGES));
    return List.of(side(at, "in"), side(at, "out"));
  }

  /** Lists the node's own tag where that is among them, as the page does. */
  private int side(JsonNode at, String side) throws IOException, InterruptedException {
    Map<String, Object> around = Map.of("at", at, "side", side, "narrowing", ALL_EDGES);
    JsonNode counts = ask("reach", around);
    List<JsonNode> tags = counts.findValues("tag");
    if (!tags.isEmpty()) {
      JsonNode tag = tags.contains(at.get("tag")) ? at.get("tag") : tags.get(0);
      ask("list", Map.of("tag", tag, "around", around, "offset", 0, "limit", LISTED));
    }
    return counts.findValues("nodes").stream().mapToInt(JsonNode::asInt).sum();
  }

  /** The statements behind the answers since the last call, each once, as the page lists them. */
  public List<String> takeStatements() {
    List<String> taken = List.copyOf(statements);
    statements.clear();
    return taken;
  }

  private JsonNode ask(String kind, Object question) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(home.resolve("api/" + kind))
            .POST(HttpRequest.BodyPublishers.ofByteArray(JSON.writeValueAsBytes(question)))
            .build();
    JsonNode reply =
        JSON.readTree(http.send(request, HttpResponse.BodyHandlers.ofByteArray()).body());
    if (!reply.has("answer")) {
      throw new IllegalStateException(question + " gave " + reply);
    }
    statements.addAll(reply.get("steps").findValuesAsText("sql"));
    return reply.get("answer");
  }
}
