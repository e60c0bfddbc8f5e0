package io.hgjoin.cli;

import io.hgjoin.cli.print.JsonPrinter;
import io.hgjoin.cli.print.TablePrinter;
import io.hgjoin.cli.terminal.Interrupt;
import io.hgjoin.cli.terminal.Printable;
import io.hgjoin.cli.terminal.Streams;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.result.CsvPrinter;
import io.hgjoin.result.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import org.apache.calcite.jdbc.CalciteConnection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hgjoin query}. */
@Command(name = "query", sortOptions = false, description = "Run SQL, and print the results.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class QueryCommand implements Callable<Integer> {
  /** How results are printed. */
  enum Format {
    TABLE,
    CSV,
    JSON
  }

  /** Where the statements come from. */
  static final class Input {
    @Option(names = "-e", paramLabel = "SQL", description = "Statements, with ; between them.")
    String sql;

    @Option(names = "-f", paramLabel = "FILE", description = "A file of them; - is standard input.")
    @Nullable Path file;
  }

  @ArgGroup(multiplicity = "1")
  Input input;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
  Format format = Format.TABLE;

  @Option(
      names = "--exact",
      description = "In CSV, put no ' before text that a spreadsheet would run as a formula.")
  boolean exact;

  @Mixin SourceOptions source;

  @Override
  public Integer call() throws IOException, SQLException {
    Streams streams = source.streams();
    Script script =
        input.file == null ? new Script(null, input.sql) : Script.read(input.file, streams.in());
    try (Connection connection = source.connect();
        Statement statement = connection.createStatement();
        Interrupt interrupt = new Interrupt(statement)) {
      String separator = "";
      for (Script.Part part : script.parts(connection.unwrap(CalciteConnection.class).config())) {
        try (ResultSet result = statement.executeQuery(part.sql())) {
          streams.out().write(separator);
          print(new Result(result), streams);
        } catch (SQLException e) {
          if (interrupt.happened()) {
            return Interrupt.EXIT_STATUS;
          }
          throw new HgJoinException(script.place(part, String.valueOf(e.getMessage())), e);
        }
        streams.out().flush();
        separator = "\n";
      }
    }
    return ExitCode.OK;
  }

  private void print(Result result, Streams streams) throws IOException, SQLException {
    switch (format) {
      case TABLE -> TablePrinter.print(result, streams.out());
      case CSV ->
          new CsvPrinter(exact, streams.outIsTerminal() ? Printable::of : text -> text)
              .print(result, streams.out());
      case JSON -> JsonPrinter.print(result, streams.out());
    }
  }
}
