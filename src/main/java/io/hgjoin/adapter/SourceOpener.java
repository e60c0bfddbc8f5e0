package io.hgjoin.adapter;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.plan.PlannerOptions;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;

/** Every way in opens its source here. */
public final class SourceOpener {
  private SourceOpener() {}

  /** Opens a source under those of the options that are {@link OptionKeys#OWN}. */
  public static OpenGraph open(Path source, Map<String, String> options, LoadProgress progress) {
    return open(source, options, progress, SiblingSchemas.NONE);
  }

  /** Opens a source inside a Calcite model, whose other schemas a definition may read. */
  public static OpenGraph open(
      Path source, Map<String, String> options, LoadProgress progress, SiblingSchemas siblings) {
    int threads = PlannerOptions.parse(options).threads();
    return OpenGraph.open(source, options, threads, progress, siblings);
  }

  /** The path that a user wrote. */
  public static Path path(String source) {
    try {
      return Path.of(source);
    } catch (InvalidPathException e) {
      throw new HgJoinException("'" + source + "' is not a path: " + e.getReason() + ".", e);
    }
  }
}
