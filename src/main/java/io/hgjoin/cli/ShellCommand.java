package io.hgjoin.cli;

import io.hgjoin.cli.terminal.NameCompleter;
import io.hgjoin.cli.terminal.PrintableDriver;
import io.hgjoin.cli.terminal.PrintableShell;
import io.hgjoin.jdbc.HgJoinDriver;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import org.jline.terminal.TerminalBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import sqlline.Application;
import sqlline.BuiltInProperty;
import sqlline.SqlLine;
import sqlline.SqlLineOpts;

/** {@code hgjoin shell}: SQLLine on our driver. */
@Command(name = "shell", description = "Open an interactive SQL shell.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ShellCommand implements Callable<Integer> {
  @Mixin SourceOptions source;

  @Override
  public Integer call() throws IOException, SQLException {
    // This connection shows the load's progress and errors; SQLLine's then shares its graph.
    try (Connection first = source.connect()) {
      // With no terminal, JLine is to read plain lines without complaint.
      System.setProperty(TerminalBuilder.PROP_DUMB, "true");
      SqlLine shell = new PrintableShell(NameCompleter.following(first));
      Setup.configure(shell.getOpts());
      DriverManager.registerDriver(new PrintableDriver(source.url().toString()));
      String[] arguments = {"-ac", Setup.class.getName(), "-u", PrintableDriver.URL};
      SqlLine.Status status = shell.begin(arguments, null, true);
      return status == SqlLine.Status.OK ? ExitCode.OK : ExitCode.SOFTWARE;
    }
  }

  /** Our greeting and settings, which SQLLine loads by this class's name. */
  public static final class Setup extends Application {
    @Override
    public String getInfoMessage() {
      return "HGJoin "
          + HgJoinDriver.version()
          + ". End a statement with ;  Try Tab, !tables, !columns TABLE, !help and !quit.";
    }

    @Override
    public SqlLineOpts getOpts(SqlLine shell) {
      return configure(new SqlLineOpts(shell));
    }

    private static SqlLineOpts configure(SqlLineOpts options) {
      Path history = Path.of(System.getProperty("user.home"), ".hgjoin_history");
      options.set(BuiltInProperty.HISTORY_FILE, history.toString());
      options.set(BuiltInProperty.CONNECT_INTERACTION_MODE, "notAskCredentials");
      options.set(BuiltInProperty.ISOLATION, "TRANSACTION_NONE");
      options.set(BuiltInProperty.PROMPT, "hgjoin> ");
      // Completion needs the tables and columns.
      options.set(BuiltInProperty.FAST_CONNECT, false);

      // SQLLine would cut each row at the width, without a word.
      options.set(BuiltInProperty.MAX_WIDTH, Integer.MAX_VALUE);
      options.set(BuiltInProperty.SHOW_WARNINGS, false);
      return options;
    }
  }
}
