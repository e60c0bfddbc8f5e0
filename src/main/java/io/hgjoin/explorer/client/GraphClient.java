package io.hgjoin.explorer.client;

import io.hgjoin.jdbc.HgJoinDriver;
import io.hgjoin.open.OpenGraph;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The explorer's way to its graph. As under the Avatica server, it connects to a graph that is
 * already open, so no request can choose a source, a model or a class, or have a source read.
 *
 * <p>A request's statements pass node numbers to each other, so they share a connection that stays
 * at one version. That holds nothing but memory, and is left to the collector after a refresh.
 * Thread-safe.
 */
public final class GraphClient implements OpenGraph.Listener, AutoCloseable {
  private record Pinned(Connection connection, Outline outline, PausedResult paused) {}

  private final OpenGraph graph;
  private final Map<String, String> options;
  private volatile @Nullable Pinned latest;

  private GraphClient(OpenGraph graph, Map<String, String> options) {
    this.graph = graph;
    this.options = options;
  }

  /** Connects to a graph that the caller keeps open, under the options that a URL would give. */
  public static GraphClient connect(OpenGraph graph, Map<String, String> options)
      throws SQLException {
    GraphClient client = new GraphClient(graph, options);
    graph.tell(client);
    client.pin();
    return client;
  }

  /** Starts the statements of one request, on the graph's present version. */
  public Inquiry inquire() throws SQLException {
    Pinned pinned = pin();
    return new Inquiry(pinned.connection, pinned.outline, pinned.paused);
  }

  private synchronized Pinned pin() throws SQLException {
    OpenGraph now = graph.snapshot();
    Pinned pinned = latest;
    if (pinned == null || pinned.outline.version() != now.version().number()) {
      Connection connection = HgJoinDriver.connect(now, options, false);
      pinned = new Pinned(connection, new Outline(now), new PausedResult());
      latest = pinned;
    }
    return pinned;
  }

  @Override
  public void versionChanged() {
    latest = null;
  }

  /** Cancels what runs on the present version. */
  @Override
  public void close() throws SQLException {
    Pinned pinned = latest;
    if (pinned != null) {
      pinned.connection.close();
    }
  }
}
