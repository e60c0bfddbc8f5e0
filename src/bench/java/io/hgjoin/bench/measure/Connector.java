package io.hgjoin.bench.measure;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.jdbc.HgJoinDriver;
import io.hgjoin.jdbc.url.Url;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** Connects to HGJoin, and holds the flag that sets the connection's keys. */
public final class Connector {
  @Option(
      names = "-o",
      paramLabel = "KEY=VALUE",
      showDefaultValue = Visibility.NEVER,
      description = "Sets one of HGJoin's connection keys.")
  Map<String, String> keys = new LinkedHashMap<>();

  /** A connector with one key set besides, or instead. */
  public Connector with(String key, String value) {
    Connector other = new Connector();
    other.keys.putAll(keys);
    other.keys.put(key, value);
    return other;
  }

  public HgJoinEngine open(Path source) throws SQLException {
    return new HgJoinEngine(
        DriverManager.getConnection(new Url(source.toString(), keys).toString()));
  }

  /** Connects to a graph that is in memory. */
  public HgJoinEngine open(GraphIndex index) throws SQLException {
    return new HgJoinEngine(HgJoinDriver.connect(index, keys));
  }

  /**
   * The task of loading and labelling a source, whose answer is its number of nodes. Connections
   * share a graph, so no other may be open on the source meanwhile.
   */
  public Stopwatch.Task<Answer> loading(Path source) {
    return deadline -> {
      try (Engine engine = open(source)) {
        return engine.run("SELECT nodes FROM hgjoin.summary", deadline);
      }
    };
  }
}
