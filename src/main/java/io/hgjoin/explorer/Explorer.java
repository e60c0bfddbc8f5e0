package io.hgjoin.explorer;

import com.google.common.base.Throwables;
import io.hgjoin.explorer.client.GraphClient;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.open.OpenGraph;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import java.util.function.Consumer;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.AbstractHandler;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/**
 * A running explorer. It listens before its source is loaded, so that the page can show how far
 * that has come. Thread-safe.
 */
public final class Explorer implements LoadProgress, AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final int MOST_THREADS = 32;
  private static final int LEAST_THREADS = 4;
  private static final long STOP_MILLIS = 2_000;
  private static final String API = "api/";

  /** Once all bytes are read, the index is being built. After an error there will be no graph. */
  private record Loading(long bytesRead, long bytesTotal, @Nullable String error) {}

  private final String source;
  private final Consumer<String> warnings;
  private final Gate gate = new Gate();
  private final PageFiles files = new PageFiles();
  private final Server jetty;
  private final ServerConnector listener;
  private volatile Loading loading = new Loading(0, 0, null);
  private volatile @Nullable GraphClient client;

  private Explorer(String source, int port, Consumer<String> warnings) {
    this.source = source;
    this.warnings = warnings;
    QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, LEAST_THREADS);
    threads.setName("hgjoin-explorer");
    threads.setStopTimeout(STOP_MILLIS);
    jetty = new Server(threads);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    listener = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
    listener.setHost(HOST);
    listener.setPort(port);
    jetty.addConnector(listener);
    ErrorHandler errors = new ErrorHandler();
    errors.setShowStacks(false);
    jetty.setErrorHandler(errors);
    gate.setHandler(new Routes());
    jetty.setHandler(gate);
  }

  /**
   * Returns once it listens.
   *
   * @param source what the page calls the graph
   * @param port 0 takes any that is free
   * @param warnings hears of the failures that the page cannot be told of
   */
  public static Explorer start(String source, int port, Consumer<String> warnings) {
    Explorer explorer = new Explorer(source, port, warnings);
    try {
      explorer.jetty.start();
    } catch (Exception e) {
      explorer.close();
      throw new HgJoinException(
          "Cannot listen on port %s: %s. Choose another --port."
              .formatted(port, Throwables.getRootCause(e).getMessage()),
          e);
    }
    return explorer;
  }

  /** The page's address, with the token. */
  public String url() {
    return origin() + gate.home();
  }

  /** An address that leads to the page once, and so may stand where other users can read it. */
  public String ticketUrl() {
    return origin() + gate.ticket();
  }

  private String origin() {
    return "http://" + HOST + ":" + listener.getLocalPort();
  }

  @Override
  public void update(long bytesRead, long bytesTotal) {
    loading = new Loading(bytesRead, bytesTotal, null);
  }

  /** Shows a graph, which the caller keeps open, under the options that a URL would give. */
  public void show(OpenGraph graph, Map<String, String> options) throws SQLException {
    client = GraphClient.connect(graph, options);
  }

  /** Shows why there will be no graph. */
  public void fail(String reason) {
    loading = new Loading(0, 0, reason);
  }

  /** Waits until another thread has closed it. */
  public void join() throws InterruptedException {
    jetty.join();
  }

  /** Cancels the running statements, and stops listening. */
  @Override
  public void close() {
    try {
      GraphClient connected = client;
      if (connected != null) {
        connected.close();
      }
      jetty.stop();
    } catch (Exception e) {
      throw new HgJoinException("The explorer did not stop cleanly: " + e.getMessage(), e);
    }
  }

  private Map<String, Object> status(@Nullable GraphClient connected) throws IOException {
    try {
      return connected == null
          ? Map.of("source", source, "loading", loading)
          : Map.of("source", source, "outline", connected.inquire().outline().summary());
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  private final class Routes extends AbstractHandler {
    @Override
    public void handle(
        String path, Request base, HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      GraphClient connected = client;
      if (path.equals(API + "status")) {
        Answers.send(status(connected), response);
      } else if (!path.startsWith(API)) {
        files.serve(path, response);
      } else if (!request.getMethod().equals("POST")) {
        Gate.refuse(response, HttpServletResponse.SC_METHOD_NOT_ALLOWED, "Ask by POST.");
      } else if (connected == null) {
        Gate.refuse(response, HttpServletResponse.SC_SERVICE_UNAVAILABLE, "No graph is open yet.");
      } else {
        new Answers(connected, warnings).serve(path.substring(API.length()), base, response);
      }
    }
  }
}
