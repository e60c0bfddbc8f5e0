package io.hgjoin.judge;

import io.hgjoin.judge.grammar.Field;
import io.hgjoin.judge.grammar.Tables;
import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Sort;
import io.hgjoin.judge.tree.Term;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sqlite.Function;
import org.sqlite.core.Codes;

/**
 * SQLite or DuckDB in memory, with a sample's rows in plain tables. Not thread-safe.
 *
 * <p>The closure is looked up by the scalar function {@code hops}, and not by a sub-query. So
 * REACHES may stand wherever an expression may, and does not depend on a judge's decorrelation.
 */
final class Judge implements AutoCloseable {
  private static final Pattern BROKEN = Pattern.compile("(INTERNAL|FATAL) Error");
  private static final Executor WORKERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "judge");
            thread.setDaemon(true);
            return thread;
          });

  private final Engine engine;
  private Connection connection;
  private @Nullable Sample loaded;

  Judge(Engine engine) throws SQLException {
    this.engine = engine;
    connection = connect();
  }

  Answer answer(Term query, Sample sample) throws SQLException {
    if (!query.canBeSaidIn(engine)) {
      return new Answer(engine, List.of(), new SQLFeatureNotSupportedException("Not in its SQL"));
    }
    if (sample != loaded) {
      load(sample);
    }
    return engine == Engine.SQLITE ? Answer.of(engine, connection, query) : watched(query);
  }

  /**
   * DuckDB cannot be stopped while it plans, and may refuse all statements after an internal error.
   * Either way it gets a new connection, and the run goes on.
   */
  private Answer watched(Term query) throws SQLException {
    Connection asked = connection;
    Answer stuck = new Answer(engine, List.of(), new SQLTimeoutException("It does not answer"));
    Answer answer =
        CompletableFuture.supplyAsync(() -> Answer.of(engine, asked, query), WORKERS)
            .completeOnTimeout(stuck, Answer.TIME_LIMIT_SECONDS + 5, TimeUnit.SECONDS)
            .join();
    if (answer == stuck || BROKEN.matcher(String.valueOf(answer.failure())).find()) {
      if (answer != stuck) {
        asked.close();
      }
      connection = connect();
      loaded = null;
    }
    return answer;
  }

  private Connection connect() throws SQLException {
    boolean isSqlite = engine == Engine.SQLITE;
    Connection opened =
        DriverManager.getConnection(isSqlite ? "jdbc:sqlite::memory:" : "jdbc:duckdb:");
    List<String> setup =
        new ArrayList<>(
            isSqlite
                ? List.of("ATTACH ':memory:' AS hgjoin", "PRAGMA case_sensitive_like = ON")
                : List.of(
                    "CREATE SCHEMA hgjoin",
                    "SET threads = 1",
                    "SET memory_limit = '512MB'",
                    "SET temp_directory = ''",
                    "SET autoinstall_known_extensions = false"));
    Tables.TAGS.forEach(tag -> setup.add(create(tag, Tables.TAG)));
    setup.add(create("hgjoin.nodes", Tables.NODES));
    setup.add(create("hgjoin.edges", Tables.EDGES));
    execute(opened, setup);
    return opened;
  }

  private static String create(String table, List<Field> fields) {
    return fields.stream()
        .map(f -> f.name() + " " + f.sort() + (f.sort() == Sort.DECIMAL ? "(4, 2)" : ""))
        .collect(Collectors.joining(", ", "CREATE TABLE " + table + " (", ")"));
  }

  private void load(Sample sample) throws SQLException {
    List<String> statements =
        new ArrayList<>(List.of("DELETE FROM hgjoin.nodes", "DELETE FROM hgjoin.edges"));
    Tables.TAGS.forEach(tag -> statements.add("DELETE FROM " + tag));
    statements.addAll(sample.inserts());
    if (engine == Engine.SQLITE) {
      Function.create(connection, "hops", new Hops(sample), 3, Function.FLAG_DETERMINISTIC);
    } else {
      statements.add(hopsMacro(sample));
    }
    execute(connection, statements);
    loaded = sample;
  }

  /**
   * The closure as a text with one character for each entry. The macro names each argument once,
   * since it copies them: {@code place} is a node's number plus one, and 0 for any other number.
   */
  private static String hopsMacro(Sample sample) {
    int nodes = sample.nodeCount();
    int[] hops = sample.closure();
    StringBuilder closure = new StringBuilder();
    for (int types = 0; types <= Tables.ALL_TYPES; types++) {
      for (int a = -1; a < nodes; a++) {
        for (int b = -1; b < nodes; b++) {
          int entry = a < 0 || b < 0 ? Tables.NO_PATH : hops[(types * nodes + a) * nodes + b];
          closure.append((char) ('0' + entry));
        }
      }
    }
    StringBuilder places = new StringBuilder("    ");
    for (int node = 0; node < nodes; node++) {
      places.append("%-4s".formatted("[" + node + "]"));
    }
    return """
        CREATE OR REPLACE MACRO place(n) AS instr('%1$s', '[' || CAST(n AS BIGINT) || ']') // 4;
        CREATE OR REPLACE MACRO hops(a, b, types) AS
          ascii(substr('%2$s', (types * %3$d + place(a)) * %3$d + place(b) + 1, 1)) - 48
        """
        .formatted(places, closure, nodes + 1);
  }

  private static void execute(Connection connection, List<String> statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  /** The closure as a function for SQLite. */
  private static final class Hops extends Function {
    private final int nodes;
    private final int[] closure;

    Hops(Sample sample) {
      nodes = sample.nodeCount();
      closure = sample.closure();
    }

    @Override
    protected void xFunc() throws SQLException {
      long a = value_long(0);
      long b = value_long(1);
      if (value_type(0) == Codes.SQLITE_NULL || value_type(1) == Codes.SQLITE_NULL) {
        result();
      } else if (Math.min(a, b) < 0 || Math.max(a, b) >= nodes) {
        result(Tables.NO_PATH);
      } else {
        result(closure[(value_int(2) * nodes + (int) a) * nodes + (int) b]);
      }
    }
  }
}
