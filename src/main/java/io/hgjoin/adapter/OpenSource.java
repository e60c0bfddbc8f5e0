package io.hgjoin.adapter;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.plan.PlannerOptions;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A labelled graph while it is in use. Every way in opens its source here.
 *
 * @param warnings a line on each thing about the source that its user should know
 * @param release gives up this use's share of the graph
 */
public record OpenSource(GraphIndex index, List<String> warnings, Runnable release)
    implements AutoCloseable {

  /** Opens a source under those of the options that are {@link Keys#OWN}. */
  public static OpenSource open(Path source, Map<String, String> options, LoadProgress progress) {
    return open(source, options, progress, SiblingSchemas.NONE);
  }

  /** Opens a source inside a Calcite model, whose other schemas a definition may read. */
  public static OpenSource open(
      Path source, Map<String, String> options, LoadProgress progress, SiblingSchemas siblings) {
    int threads = PlannerOptions.parse(options).threads();
    OpenGraph graph = OpenGraph.open(source, options, threads, progress, siblings);
    return new OpenSource(graph.index(), graph.warnings(), graph::close);
  }

  /** Stands for a graph that is already in memory. */
  public static OpenSource of(GraphIndex index) {
    return new OpenSource(index, index.graph().report().warnings(), () -> {});
  }

  /** The path that a user wrote. */
  public static Path path(String source) {
    try {
      return Path.of(source);
    } catch (InvalidPathException e) {
      throw new HgJoinException("'" + source + "' is not a path: " + e.getReason() + ".", e);
    }
  }

  @Override
  public void close() {
    release.run();
  }
}
