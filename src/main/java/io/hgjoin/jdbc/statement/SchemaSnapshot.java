package io.hgjoin.jdbc.statement;

import io.hgjoin.open.OpenGraph;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.tools.RelRunner;
import org.jspecify.annotations.Nullable;

/**
 * A connection's schemas as one statement sees them, from its planning to its last row: one version
 * of each graph, and one default schema. Threads may share it.
 */
final class SchemaSnapshot implements CalcitePrepare.Context {
  private final List<OpenGraph> graphs;
  private final long[] versions;
  private final CalcitePrepare.Context calcite;
  private final List<String> schemaPath;

  /** Takes one now, of a connection with these graphs. */
  SchemaSnapshot(CalciteConnection connection, List<OpenGraph> graphs, List<String> schemaPath) {
    this.graphs = graphs;
    // First, so that a refresh in between makes it look older than it is, and never newer.
    versions = new long[graphs.size()];
    for (int i = 0; i < versions.length; i++) {
      versions[i] = graphs.get(i).version().number();
    }
    calcite = connection.createPrepareContext();
    this.schemaPath = schemaPath;
  }

  /** Whether no graph has been refreshed since. */
  boolean isCurrent() {
    return IntStream.range(0, versions.length)
        .allMatch(i -> graphs.get(i).version().number() == versions[i]);
  }

  @Override
  public CalciteSchema getRootSchema() {
    return calcite.getRootSchema();
  }

  @Override
  public List<String> getDefaultSchemaPath() {
    return schemaPath;
  }

  @Override
  public DataContext getDataContext() {
    return calcite.getDataContext();
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return calcite.getTypeFactory();
  }

  @Override
  public CalciteSchema getMutableRootSchema() {
    return calcite.getMutableRootSchema();
  }

  @Override
  public CalciteConnectionConfig config() {
    return calcite.config();
  }

  @Override
  public CalcitePrepare.SparkHandler spark() {
    return calcite.spark();
  }

  @Override
  public @Nullable List<String> getObjectPath() {
    return calcite.getObjectPath();
  }

  @Override
  public RelRunner getRelRunner() {
    return calcite.getRelRunner();
  }
}
