package io.hgjoin.cli;

import io.hgjoin.adapter.OptionKeys;
import io.hgjoin.adapter.SourceOpener;
import io.hgjoin.cli.terminal.Browser;
import io.hgjoin.cli.terminal.Streams;
import io.hgjoin.explorer.Explorer;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.open.OpenGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code hgjoin explore}. */
@Command(
    name = "explore",
    sortOptions = false,
    description = "Show the graph in a web browser, and print the URL.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExploreCommand implements Callable<Integer> {
  private static final int LAST_PORT = 65_535;

  /** A load that fails sooner prints no URL; one that takes longer shows its progress there. */
  private static final long PATIENCE_MILLIS = 1_000;

  /** Time for a page that shows the progress to learn of a failure. */
  private static final long FAREWELL_MILLIS = 1_000;

  @Option(names = "--port", paramLabel = "N", description = "Default: any free port.")
  int port;

  @Option(names = "--no-browser", description = "Only print the URL.")
  boolean staysClosed;

  @Mixin SourceOptions source;

  private final AtomicBoolean isAnnounced = new AtomicBoolean();

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    Map<String, String> options = options();
    if (port < 0 || port > LAST_PORT) {
      throw wrong("--port is %s, but must be from 0 to %s.".formatted(port, LAST_PORT));
    }
    Streams streams = source.streams();
    try (Explorer explorer =
            Explorer.start(title(), port, warning -> streams.report("warning", warning));
        OpenGraph open = load(explorer)) {
      Rehearsal.await();
      explorer.show(open, options);
      Runtime.getRuntime().addShutdownHook(new Thread(explorer::close, "hgjoin-stop"));
      announce(explorer);
      explorer.join();
    }
    return ExitCode.OK;
  }

  /** Calcite's keys could add other data, or change the SQL that the explorer writes. */
  private Map<String, String> options() {
    Map<String, String> options = source.url().options();
    for (String key : options.keySet()) {
      if (!OptionKeys.OWN.contains(key) && !key.equals("timeZone")) {
        throw wrong(
            "explore does not take the key %s: it shows the graph alone, in the default SQL. Use query or shell."
                .formatted(key));
      }
    }
    return options;
  }

  private String title() {
    Path name = SourceOpener.path(source.source).toAbsolutePath().normalize().getFileName();
    return name == null ? source.source : name.toString();
  }

  private OpenGraph load(Explorer explorer) throws IOException, InterruptedException {
    CompletableFuture.delayedExecutor(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
        .execute(() -> announce(explorer));
    try {
      return source.open(explorer);
    } catch (HgJoinException e) {
      if (isAnnounced.getAndSet(true)) {
        explorer.fail(String.valueOf(e.getMessage()));
        Thread.sleep(FAREWELL_MILLIS);
      }
      throw e;
    }
  }

  private void announce(Explorer explorer) {
    if (isAnnounced.getAndSet(true)) {
      return;
    }
    Streams streams = source.streams();
    new PrintWriter(streams.out()).append(explorer.url()).append('\n').flush();
    if (streams.errIsTerminal()) {
      streams.err().println("The explorer runs until you press Ctrl-C.");
    }
    if (!staysClosed) {
      Browser.open(explorer.ticketUrl(), streams);
    }
  }

  private ParameterException wrong(String message) {
    return new ParameterException(source.command.commandLine(), message);
  }
}
