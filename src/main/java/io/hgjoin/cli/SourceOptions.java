package io.hgjoin.cli;

import io.hgjoin.adapter.OptionKeys;
import io.hgjoin.adapter.SourceOpener;
import io.hgjoin.cli.terminal.LoadBar;
import io.hgjoin.cli.terminal.Streams;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.jdbc.HgJoinDriver;
import io.hgjoin.jdbc.url.Url;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.open.OpenGraph;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The source and its options, which every command takes: a picocli mixin. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SourceOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description = "A file, a folder, a saved index (.hgj) or a definition (.graph.json).")
  String source;

  @Option(
      names = "-o",
      paramLabel = "KEY=VALUE",
      description = "Set an option, as in a JDBC URL. May be repeated.")
  List<String> options = new ArrayList<>();

  @Option(
      names = "--driver",
      paramLabel = "JAR",
      description = "A JDBC driver that a graph definition needs. May be repeated.")
  List<Path> drivers = new ArrayList<>();

  Streams streams() {
    return ((Main) command.root().userObject()).streams();
  }

  /** The source with its options; a wrong key or value is a wrong call. */
  Url url() {
    try {
      Map<String, String> values = new LinkedHashMap<>();
      for (String option : options) {
        int equals = option.indexOf('=');
        if (equals < 0) {
          throw new HgJoinException("-o " + option + " has no value. Write -o key=value.");
        }
        OptionKeys.put(values, option.substring(0, equals).strip(), option.substring(equals + 1));
      }
      return new Url(source, values).checked();
    } catch (HgJoinException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  /** Connects, with a progress bar, and prints the warnings. */
  Connection connect() throws IOException, SQLException {
    Url url = url();
    if (url.options().containsKey("model")) {
      // A model's views are SQL.
      Rehearsal.await();
    }
    Connection connection;
    try (LoadBar bar = startLoad()) {
      connection = HgJoinDriver.connect(url, bar);
    }
    for (SQLWarning next = connection.getWarnings(); next != null; next = next.getNextWarning()) {
      streams().report("warning", String.valueOf(next.getMessage()));
    }
    Rehearsal.await();
    return connection;
  }

  /** As {@link #connect}, for a command that runs no SQL. */
  OpenGraph open() throws IOException {
    return open(LoadProgress.NONE);
  }

  /** As {@link #open()}, with another that hears how far the load has come. */
  OpenGraph open(LoadProgress listener) throws IOException {
    Url url = url();
    OpenGraph open;
    try (LoadBar bar = startLoad()) {
      LoadProgress both =
          (read, total) -> {
            bar.update(read, total);
            listener.update(read, total);
          };
      open = SourceOpener.open(SourceOpener.path(source), url.options(), both);
    }
    open.warnings().forEach(warning -> streams().report("warning", warning));
    return open;
  }

  /** Puts the drivers where a load looks for them, and gives it a bar. */
  LoadBar startLoad() throws IOException {
    List<URL> jars = new ArrayList<>();
    for (Path jar : drivers) {
      if (!Files.isRegularFile(jar)) {
        throw new HgJoinException(jar + ": no such file. --driver takes a JDBC driver's jar.");
      }
      jars.add(jar.toUri().toURL());
    }
    if (!jars.isEmpty()) {
      Thread.currentThread()
          .setContextClassLoader(
              new URLClassLoader(jars.toArray(URL[]::new), getClass().getClassLoader()));
    }
    return new LoadBar(streams());
  }
}
