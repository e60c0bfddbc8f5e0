package io.hgjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import io.hgjoin.cli.terminal.Printable;
import io.hgjoin.cli.terminal.Streams;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.jdbc.HgJoinDriver;
import io.hgjoin.jdbc.url.Redaction;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. Its exit status is 0, 1 for a failure, or 2 for a wrong call. */
@Command(
    name = "hgjoin",
    description = "Reachability joins over XML and other graphs, in SQL.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Main.Version.class)
public final class Main {
  private static final int BUFFER_CHARS = 1 << 16;

  private static final List<Class<?>> COMMANDS =
      List.of(
          QueryCommand.class,
          InspectCommand.class,
          WhyCommand.class,
          ExploreCommand.class,
          IndexCommand.class,
          ShellCommand.class,
          ServeCommand.class);

  private final Streams streams;
  private final Redaction secrets;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Show the stack trace of an error.")
  boolean debug;

  private Main(Streams streams, String... args) {
    this.streams = streams;
    List<String> written = new ArrayList<>();
    for (int i = 0; i < args.length; i++) {
      String flag = i == 0 ? "" : args[i - 1];
      // What looks like a password in SQL is data, and is left alone.
      if (!flag.equals("-e")) {
        written.add(flag.startsWith("--") ? flag + "=" + args[i] : args[i]);
      }
    }
    secrets = new Redaction(written);
  }

  /** Runs a command on this process's streams, which carry UTF-8, and exits. */
  public static void main(String[] args) {
    if (args.length > 0 && List.of("query", "shell", "explore").contains(args[0])) {
      Rehearsal.start();
    }
    Writer out = new BufferedWriter(writer(FileDescriptor.out), BUFFER_CHARS);
    PrintWriter err = new PrintWriter(writer(FileDescriptor.err), true);
    System.exit(run(new Streams(System.in, out, err, isTerminal(1), isTerminal(2)), args));
  }

  /** Runs a command, and returns its exit status. */
  public static int run(Streams streams, String... args) {
    Main main = new Main(streams, args);
    PrintWriter out = new PrintWriter(streams.out());
    try {
      int status =
          main.commandLine(args)
              .setOut(out)
              .setErr(streams.err())
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setParameterExceptionHandler((wrong, given) -> main.refuse(wrong))
              .setExecutionExceptionHandler((thrown, command, parsed) -> main.fail(thrown))
              .execute(args);
      if (status == ExitCode.OK) {
        streams.out().flush();
      }
      return status;
    } catch (IOException | AssertionError | VirtualMachineError e) {
      return main.fail(e);
    } finally {
      out.flush();
      streams.err().flush();
    }
  }

  /** Reading a command's options takes time, so the one that is named first is read alone. */
  private CommandLine commandLine(String[] args) {
    CommandLine line = new CommandLine(this);
    for (Class<?> command : COMMANDS) {
      if (args.length > 0 && args[0].equals(command.getAnnotation(Command.class).name())) {
        return line.addSubcommand(command);
      }
    }
    COMMANDS.forEach(line::addSubcommand);
    return line;
  }

  Streams streams() {
    return streams;
  }

  private int refuse(ParameterException wrong) {
    CommandLine command = wrong.getCommandLine();
    String message = String.valueOf(wrong.getMessage()).replaceFirst("^Error: ", "");
    streams.report("error", secrets.apply(message));
    if (command.getParent() == null && !(wrong instanceof UnmatchedArgumentException)) {
      command.usage(streams.err());
    } else {
      UnmatchedArgumentException.printSuggestions(wrong, streams.err());
      streams.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitCode.USAGE;
  }

  private int fail(Throwable thrown) {
    Throwable root = Throwables.getRootCause(thrown);
    if (root instanceof IOException && "Broken pipe".equals(root.getMessage())) {
      // The reader has all that it wants, as after "| head".
      return ExitCode.OK;
    }
    streams.report("error", secrets.apply(describe(thrown, root)));
    if (debug) {
      streams
          .err()
          .print(Printable.layout(secrets.apply(Throwables.getStackTraceAsString(thrown))));
    }
    return ExitCode.SOFTWARE;
  }

  private static String describe(Throwable thrown, Throwable root) {
    if (thrown instanceof HgJoinException || thrown instanceof SQLException) {
      return String.valueOf(thrown.getMessage());
    }
    if (root instanceof OutOfMemoryError) {
      return "Java's heap is full. Give it more, as in JAVA_OPTS=-Xmx8g.";
    }
    return root instanceof IOException
        ? "Input or output failed: " + root.getMessage() + "."
        : "This is a fault in HGJoin; --debug shows where.";
  }

  private static Writer writer(FileDescriptor stream) {
    return new OutputStreamWriter(new FileOutputStream(stream), UTF_8);
  }

  /** Java cannot ask about one stream alone, so the launcher says. */
  @SuppressWarnings("SystemConsoleNull") // Newer JDKs at worst show a bar that nobody sees.
  private static boolean isTerminal(int descriptor) {
    String terminals = System.getProperty("hgjoin.terminals");
    return terminals == null ? System.console() != null : terminals.contains("" + descriptor);
  }

  /** Tells picocli the version. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"HGJoin " + HgJoinDriver.version()};
    }
  }
}
