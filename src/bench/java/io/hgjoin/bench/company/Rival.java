package io.hgjoin.bench.company;

import io.hgjoin.bench.measure.Deadline;
import io.hgjoin.bench.measure.Stopwatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;

/**
 * DuckDB in memory, on all cores, over one graph's tables and its closure with distances. The time
 * to build the closure is not counted, and it is kept in a file beside the company's.
 */
final class Rival implements AutoCloseable {
  private final Connection connection;

  /** Opens a graph, with the scripts that are in a folder. */
  Rival(Company company, String graph, Path scripts) throws IOException, SQLException {
    Path file = company.folder().resolve(graph + ".duckdb");
    if (!Files.exists(file)) {
      System.err.println("Building DuckDB's closure in " + file);
      Path unfinished = company.folder().resolve(graph + ".unfinished");
      Files.deleteIfExists(unfinished);
      Files.deleteIfExists(Path.of(unfinished + ".wal"));
      try (Connection saved = connect(unfinished.toString(), company);
          Statement statement = saved.createStatement()) {
        String tables = Files.readString(scripts.resolve("tables.sql"));
        statement.execute(tables.replace("FOLDER", escape(company.folder())));
        statement.execute("CREATE TABLE edges AS FROM " + graph + "_edges");
        statement.execute(Files.readString(scripts.resolve("closure.sql")));
      }
      Files.move(unfinished, file);
    }
    connection = connect("", company);
    try (Statement statement = connection.createStatement()) {
      statement.execute("ATTACH '" + escape(file) + "' AS saved (READ_ONLY)");
      statement.execute("COPY FROM DATABASE saved TO memory; DETACH saved; ANALYZE");
    }
  }

  /** A query as something to time. It is prepared only once. */
  Stopwatch.Task<Cells> task(String sql) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    return (Deadline deadline) -> {
      statement.setQueryTimeout(deadline.secondsLeft());
      try (ResultSet result = statement.executeQuery()) {
        return Cells.read(result);
      }
    };
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private static Connection connect(String file, Company company) throws SQLException {
    Properties settings = new Properties();
    settings.put("threads", String.valueOf(Runtime.getRuntime().availableProcessors()));
    settings.put("memory_limit", "6GB");
    settings.put("temp_directory", company.folder().resolve("spill").toString());
    settings.put("autoinstall_known_extensions", "false");
    return DriverManager.getConnection("jdbc:duckdb:" + file, settings);
  }

  private static String escape(Path path) {
    return path.toString().replace("'", "''");
  }
}
