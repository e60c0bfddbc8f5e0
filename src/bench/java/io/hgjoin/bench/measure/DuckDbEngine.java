package io.hgjoin.bench.measure;

import io.hgjoin.graph.Graph;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBChunkedResult;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBPreparedStatement;
import org.duckdb.DuckDBReadableVector;

/**
 * DuckDB in memory, on all cores, over {@code nodes(node, tag, id)} and {@code edges(src, dst)}. It
 * prepares each text once, and its results are read as column chunks, with no result set.
 */
public final class DuckDbEngine implements Engine {
  private final DuckDBConnection connection;
  private final Map<String, DuckDBPreparedStatement> statements = new HashMap<>();
  private final ScheduledExecutorService alarm = Executors.newSingleThreadScheduledExecutor();

  /** Copies the graph. DuckDB may use this much memory, and as much again in the folder. */
  public DuckDbEngine(Graph graph, String memory, Path spill) throws SQLException {
    Properties settings = new Properties();
    settings.put("threads", String.valueOf(Runtime.getRuntime().availableProcessors()));
    settings.put("memory_limit", memory);
    settings.put("temp_directory", spill.toString());
    settings.put("max_temp_directory_size", memory);
    settings.put("preserve_insertion_order", "false");
    settings.put("autoinstall_known_extensions", "false");
    connection = (DuckDBConnection) DriverManager.getConnection("jdbc:duckdb:", settings);
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE nodes (node INTEGER, tag VARCHAR, id VARCHAR)");
    }
    appendNodes(graph);
    addEdges("edges", graph);
  }

  /** Adds a table of a graph's edges. Parallel ones are left out, which spares a DISTINCT. */
  public void addEdges(String table, Graph graph) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE " + table + " (src INTEGER, dst INTEGER)");
      appendEdges(table, graph);
      statement.execute("ANALYZE");
    }
  }

  @Override
  public String name() {
    return "DuckDB";
  }

  public String version() throws SQLException {
    return connection.getMetaData().getDatabaseProductVersion();
  }

  @Override
  public Answer run(String sql, Deadline deadline) throws SQLException, TimeoutException {
    DuckDBPreparedStatement statement = prepare(sql);
    Future<?> timeOut =
        alarm.schedule(
            () -> {
              statement.cancel();
              return null;
            },
            deadline.secondsLeft(),
            TimeUnit.SECONDS);
    try (DuckDBChunkedResult result = statement.query()) {
      long rows = 0;
      long sum = 0;
      while (result.nextChunk()) {
        DuckDBDataChunkReader chunk = result.chunk();
        rows += chunk.rowCount();
        for (long column = 0; column < chunk.columnCount(); column++) {
          sum += sum(chunk.vector(column));
        }
      }
      return new Answer(rows, sum);
    } catch (SQLException e) {
      if (String.valueOf(e.getMessage()).contains("Out of Memory Error")) {
        System.err.println("DuckDB ran out of memory, which counts as a time-out");
        throw new TimeoutException(e.getMessage());
      }
      throw e;
    } finally {
      timeOut.cancel(false);
    }
  }

  @Override
  public void close() throws SQLException {
    alarm.shutdownNow();
    connection.close();
  }

  private DuckDBPreparedStatement prepare(String sql) throws SQLException {
    DuckDBPreparedStatement statement = statements.get(sql);
    // DuckDB closes a statement that was cancelled.
    if (statement == null || statement.isClosed()) {
      statement = (DuckDBPreparedStatement) connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    return statement;
  }

  private static long sum(DuckDBReadableVector cells) {
    boolean isNarrow = cells.getType() == DuckDBColumnType.INTEGER;
    long sum = 0;
    for (long row = 0, rows = cells.rowCount(); row < rows; row++) {
      sum += isNarrow ? cells.getInt(row) : cells.getLong(row);
    }
    return sum;
  }

  private void appendNodes(Graph graph) throws SQLException {
    try (DuckDBAppender nodes = connection.createAppender("nodes")) {
      for (int node = 0; node < graph.nodeCount(); node++) {
        String tag = graph.tags().get(graph.tagOf().get(node)).name();
        nodes.beginRow().append(node).append(tag).append((String) graph.idColumn().get(node));
        nodes.endRow();
      }
    }
  }

  private void appendEdges(String table, Graph graph) throws SQLException {
    int[] targets = graph.edgeTargets().toArray();
    try (DuckDBAppender edges = connection.createAppender(table)) {
      for (int node = 0; node < graph.nodeCount(); node++) {
        int from = graph.edgeOffsets().get(node);
        int to = graph.edgeOffsets().get(node + 1);
        Arrays.sort(targets, from, to);
        for (int e = from; e < to; e++) {
          if (e == from || targets[e] != targets[e - 1]) {
            edges.beginRow().append(node).append(targets[e]).endRow();
          }
        }
      }
    }
  }
}
