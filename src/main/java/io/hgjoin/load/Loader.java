package io.hgjoin.load;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.definition.DefinedGraph;
import io.hgjoin.load.input.SourceFiles;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;
import java.nio.file.Path;

/** Reads a file, a folder or a graph definition into a graph. */
public final class Loader {
  private Loader() {}

  /** Loads with no option, on this thread. */
  public static Graph load(Path source) {
    return load(source, LoadOptions.DEFAULT, 1, LoadProgress.NONE);
  }

  /**
   * Loads on at most {@code threads} threads, which have all ended when it returns.
   *
   * @throws HgJoinException with the place, the cause and the way out, if the source is unfit
   */
  public static Graph load(Path source, LoadOptions options, int threads, LoadProgress progress) {
    return load(source, options, threads, progress, SiblingSchemas.NONE);
  }

  /** Loads inside a Calcite model, whose other schemas a graph definition may read. */
  public static Graph load(
      Path source,
      LoadOptions options,
      int threads,
      LoadProgress progress,
      SiblingSchemas siblings) {
    try {
      return read(source, new Loading(options, threads), progress, siblings);
    } catch (SourceLimit.Exceeded e) {
      throw ProblemLog.failure(source.toString(), 0, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      // All that the load held is garbage by now, so it is safe to go on.
      throw new HgJoinException(
          source
              + ": the graph does not fit in a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB. Give Java more with -Xmx, or save the graph with 'hgjoin index' on a larger"
              + " machine: a saved index needs little heap.",
          e);
    }
  }

  private static Graph read(
      Path path, Loading loading, LoadProgress progress, SiblingSchemas siblings) {
    try (SourceFiles source = SourceFiles.open(path, loading, progress)) {
      if (DefinedGraph.isDefinition(path)
          && source.isOneFile()
          && loading.options().format() != Format.NODE_LINK) {
        DefinedGraph.read(source.inputs().get(0), loading, siblings, progress);
      } else {
        for (SourceContents.Choice choice : SourceContents.of(source, loading)) {
          choice.reader().read(choice.file(), loading);
        }
      }
      loading.finishParts();
    }
    loading.noteUnusedOptions(path.toString());
    return loading.finish();
  }
}
