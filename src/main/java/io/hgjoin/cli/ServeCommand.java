package io.hgjoin.cli;

import io.hgjoin.cli.terminal.Streams;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.jdbc.HgJoinDriver;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.resource.ByteSize;
import io.hgjoin.server.Access;
import io.hgjoin.server.ClientLimits;
import io.hgjoin.server.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code hgjoin serve}. */
@Command(
    name = "serve",
    sortOptions = false,
    description = "Serve the graph to Avatica clients, and print the JDBC URL.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ServeCommand implements Callable<Integer> {
  private static final String DEFAULT = " Default: ${DEFAULT-VALUE}.";
  private static final int LAST_PORT = 65_535;
  private static final int MOST_OPEN = 100_000;
  private static final int MOST_REQUEST_BYTES = 1 << 30;

  @Option(names = "--host", paramLabel = "ADDRESS", description = "Where to listen." + DEFAULT)
  String host = "127.0.0.1";

  @Option(names = "--port", paramLabel = "N", description = "0 takes any free port." + DEFAULT)
  int port = 8765;

  @Option(
      names = "--users",
      paramLabel = "FILE",
      description = "Admit only these users: a line of name:password for each.")
  @Nullable Path users;

  @Option(
      names = "--no-authentication",
      description = "Admit anyone, even on an address that other machines reach.")
  boolean waived;

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description = "Speak TLS, with the key in this PKCS #12 or JKS keystore.")
  @Nullable Path keystore;

  @Option(
      names = "--keystore-password-file",
      paramLabel = "FILE",
      description = "A file whose first line is the keystore's password.")
  @Nullable Path passwordFile;

  @Option(names = "--allow-refresh", description = "Let clients run REFRESH GRAPH.")
  boolean allowsRefresh;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For a statement, up to its last row." + DEFAULT)
  int timeLimit = 300;

  @Option(
      names = "--idle-limit",
      paramLabel = "SECONDS",
      description = "Close a connection that is silent for so long." + DEFAULT)
  int idleLimit = 600;

  @Option(names = "--max-connections", paramLabel = "N", description = "Open at once." + DEFAULT)
  int connections = 100;

  @Option(
      names = "--max-statements",
      paramLabel = "N",
      description = "Open at once on one connection." + DEFAULT)
  int statements = 32;

  @Option(names = "--max-request", paramLabel = "SIZE", description = "Of one request." + DEFAULT)
  String request = "1m";

  @Mixin SourceOptions source;

  @Override
  @SuppressWarnings("try") // The first connection is only held.
  public Integer call() throws IOException, SQLException, InterruptedException {
    Streams streams = source.streams();
    Map<String, String> options = source.url().options();
    ClientLimits limits = limits();
    Access access = access();
    try (OpenGraph open = source.open()) {
      Server.Connector connector = () -> HgJoinDriver.connect(open, options, allowsRefresh);
      // A wrong model or schema is for the operator to see, not for each client. This
      // connection also keeps a model's graphs open, and fresh, while there is no client.
      try (Connection first = connector.connect();
          Server server = Server.start(connector, access, limits)) {
        Runtime.getRuntime().addShutdownHook(new Thread(server::close, "hgjoin-stop"));
        streams.out().write(server.url() + "\n");
        streams.out().flush();
        server.join();
      }
    }
    return ExitCode.OK;
  }

  private ClientLimits limits() {
    long requestBytes;
    try {
      requestBytes = ByteSize.parse("--max-request", request);
    } catch (HgJoinException e) {
      throw wrong(String.valueOf(e.getMessage()));
    }
    return new ClientLimits(
        within("--max-connections", connections, 1, MOST_OPEN),
        within("--max-statements", statements, 1, MOST_OPEN),
        within("--max-request", requestBytes, 1024, MOST_REQUEST_BYTES),
        within("--time-limit", timeLimit, 1, Integer.MAX_VALUE / 1000),
        within("--idle-limit", idleLimit, 1, Integer.MAX_VALUE));
  }

  private Access access() {
    if (users != null && waived) {
      throw wrong("--users and --no-authentication contradict each other. Give one.");
    }
    if ((keystore == null) != (passwordFile == null)) {
      throw wrong("--keystore and --keystore-password-file go together. Give both.");
    }
    Access access = Access.at(host, within("--port", port, 0, LAST_PORT));
    if (users != null) {
      access = access.withUsers(users);
    }
    if (keystore != null && passwordFile != null) {
      access = access.withTls(keystore, passwordFile);
    }
    if (access.isOpenToOthers() && !waived) {
      throw wrong(
          "Other machines can reach %s. Give --users FILE, or --no-authentication to admit anyone."
              .formatted(host));
    }
    if (access.exposesPasswords()) {
      source.streams().report("warning", "Without --keystore, passwords travel unencrypted.");
    }
    return access;
  }

  private int within(String option, long value, int least, int most) {
    if (value < least || value > most) {
      throw wrong("%s is %s, but must be from %s to %s.".formatted(option, value, least, most));
    }
    return (int) value;
  }

  private ParameterException wrong(String message) {
    return new ParameterException(source.command.commandLine(), message);
  }
}
