package io.hgjoin.server;

import com.google.common.base.Throwables;
import com.google.common.base.Ticker;
import io.hgjoin.graph.HgJoinException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.security.ConstraintMapping;
import org.eclipse.jetty.security.ConstraintSecurityHandler;
import org.eclipse.jetty.security.HashLoginService;
import org.eclipse.jetty.security.UserStore;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.ConnectionLimit;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.security.Constraint;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * A running server. It sets Jetty up itself, since Avatica's {@code HttpServer} binds every
 * interface, speaks one serialization, and reads a request of any size.
 */
public final class Server implements AutoCloseable {
  private static final String REALM = "HGJoin";
  private static final int SOCKETS_PER_CONNECTION = 4;

  /** For Jetty's own work, and for the requests that close or are refused. */
  private static final int SPARE = 16;

  private static final long SOCKET_IDLE_MILLIS = 30_000;
  private static final long SWEEP_MILLIS = 250;
  private static final long STOP_MILLIS = 2_000;

  /** Opens the connection that stands behind a client's. */
  public interface Connector {
    Connection connect() throws SQLException;
  }

  private final Access access;
  private final ServerMeta meta;
  private final HttpEndpoint endpoint;
  private final org.eclipse.jetty.server.Server jetty;
  private final ServerConnector listener;
  private final Scheduler sweeper = new ScheduledExecutorScheduler("hgjoin-idle", true);

  private Server(Connector connector, Access access, ClientLimits limits, Ticker clock)
      throws SQLException {
    this.access = access;
    meta = new ServerMeta(connector, limits);
    QueuedThreadPool threads = new QueuedThreadPool(limits.connections() + SPARE);
    threads.setName("hgjoin-server");
    threads.setStopTimeout(STOP_MILLIS);
    jetty = new org.eclipse.jetty.server.Server(threads);

    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    listener =
        new ServerConnector(jetty, 1, 1, protocols(access.tls(), new HttpConnectionFactory(http)));
    listener.setHost(access.address().getHostAddress());
    listener.setPort(access.port());
    listener.setIdleTimeout(SOCKET_IDLE_MILLIS);
    jetty.addConnector(listener);
    jetty.addBean(
        new ConnectionLimit(SOCKETS_PER_CONNECTION * limits.connections() + SPARE, jetty));
    jetty.addBean(sweeper);

    ErrorHandler errors = new ErrorHandler();
    errors.setShowStacks(false);
    jetty.setErrorHandler(errors);
    endpoint = new HttpEndpoint(meta, limits.requestBytes());
    jetty.setHandler(access.users() == null ? endpoint : guard(endpoint, access.users(), clock));
  }

  /** Returns once the server listens. */
  public static Server start(Connector connector, Access access, ClientLimits limits)
      throws SQLException {
    return start(connector, access, limits, Ticker.systemTicker());
  }

  /** Starts one that measures the time between failed logins by this clock. */
  static Server start(Connector connector, Access access, ClientLimits limits, Ticker clock)
      throws SQLException {
    Server server = new Server(connector, access, limits, clock);
    try {
      server.jetty.start();
    } catch (Exception e) {
      server.close();
      throw new HgJoinException(
          "Cannot listen on %s, port %s: %s. Choose another --host or --port."
              .formatted(access.host(), access.port(), Throwables.getRootCause(e).getMessage()),
          e);
    }
    server.sweep();
    return server;
  }

  private static ConnectionFactory[] protocols(
      @Nullable SSLContext context, ConnectionFactory http) {
    if (context == null) {
      return new ConnectionFactory[] {http};
    }
    SslContextFactory factory = new SslContextFactory.Server();
    factory.setSslContext(context);
    return AbstractConnectionFactory.getFactories(factory, http);
  }

  private static Handler guard(Handler endpoint, UserStore users, Ticker clock) {
    HashLoginService logins = new HashLoginService(REALM);
    logins.setUserStore(users);
    Constraint constraint = new Constraint(REALM, Secrets.ROLE);
    constraint.setAuthenticate(true);
    ConstraintMapping everything = new ConstraintMapping();
    everything.setPathSpec("/*");
    everything.setConstraint(constraint);

    ConstraintSecurityHandler guard = new ConstraintSecurityHandler();
    guard.setLoginService(logins);
    guard.setAuthenticator(new ThrottledLogins(clock));
    guard.addConstraintMapping(everything);
    guard.setHandler(endpoint);
    return guard;
  }

  private void sweep() {
    try {
      meta.closeIdle();
    } finally {
      sweeper.schedule(this::sweep, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /** What a client gives Avatica's remote driver. It holds no password. */
  public String url() {
    return access.jdbcUrl(listener.getLocalPort());
  }

  /** Waits until another thread has closed the server. */
  public void join() throws InterruptedException {
    jetty.join();
  }

  ServerMeta meta() {
    return meta;
  }

  /** Cancels the running statements, closes every connection, and stops listening. */
  @Override
  public void close() {
    meta.stop();
    try {
      endpoint.awaitAnswers(STOP_MILLIS);
      jetty.stop();
    } catch (Exception e) {
      throw new HgJoinException("The server did not stop cleanly: " + e.getMessage(), e);
    }
  }
}
