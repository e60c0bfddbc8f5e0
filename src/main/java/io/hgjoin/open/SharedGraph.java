package io.hgjoin.open;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.load.Loader;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.store.IndexFile;
import io.hgjoin.store.Provenance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One load of a source, or one mapping of a saved index, and the count of its users. */
final class SharedGraph {
  private final GraphIndex index;

  /** What was opened: the source, or the saved index itself. */
  private final Provenance opened;

  private final @Nullable IndexFile file;
  private final boolean isShareable;
  private int users = 1;

  private SharedGraph(
      GraphIndex index, Provenance opened, @Nullable IndexFile file, boolean isShareable) {
    this.index = index;
    this.opened = opened;
    this.file = file;
    this.isShareable = isShareable;
  }

  /** Opens a graph for its first user. */
  static SharedGraph open(
      Path source, Map<String, String> options, int threads, LoadRecorder witness) {
    Map<String, String> shaping = new HashMap<>(options);
    shaping.keySet().retainAll(OpenGraph.KEYS);
    try {
      return IndexFile.isIndex(source)
          ? map(source, shaping)
          : load(source, shaping, threads, witness);
    } catch (OutOfMemoryError e) {
      // All that the labelling held is garbage by now, so it is safe to go on.
      throw OpenGraph.outOfHeap(source, e);
    }
  }

  private static SharedGraph load(
      Path source, Map<String, String> options, int threads, LoadRecorder witness) {
    Provenance.stampsOf(source).forEach(witness::add);
    Graph graph = Loader.load(source, LoadOptions.parse(options), threads, witness, witness);
    Provenance origin =
        new Provenance(source.toAbsolutePath().toString(), options, witness.files());
    GraphIndex index = GraphIndex.of(graph, LabelBudget.parse(options));
    return new SharedGraph(index, origin, null, !witness.sawModel());
  }

  /** Labels the graph anew, on the heap, only if it is given a budget that would change them. */
  private static SharedGraph map(Path path, Map<String, String> options) {
    Provenance opened =
        new Provenance(path.toAbsolutePath().toString(), options, Provenance.stampsOf(path));
    LabelBudget budget = LabelBudget.parse(options);
    IndexFile file = IndexFile.open(path, budget);
    requireSameLoading(path, file.origin().options(), options);
    GraphIndex index = file.index();
    boolean tooLarge = budget.bytes() > 0 && index.indexBytes() > budget.bytes();
    boolean couldGain = budget.bytes() > index.labels().budget() && index.approximateCount() > 0;
    return new SharedGraph(
        tooLarge || couldGain ? GraphIndex.of(index.graph(), budget) : index, opened, file, true);
  }

  /** A URL may keep its options when its source becomes an index, but they cannot change it. */
  private static void requireSameLoading(
      Path path, Map<String, String> saved, Map<String, String> given) {
    for (String key : LoadOptions.KEYS) {
      if (given.containsKey(key) && !loadOption(given, key).equals(loadOption(saved, key))) {
        throw new HgJoinException(
            "%s: the index was saved %s, and %s=%s cannot change it. Drop the option, or index the source again with it."
                .formatted(
                    path,
                    saved.containsKey(key)
                        ? "with " + key + "=" + saved.get(key)
                        : "without " + key,
                    key,
                    given.get(key)));
      }
    }
  }

  private static LoadOptions loadOption(Map<String, String> options, String key) {
    String value = options.get(key);
    return value == null ? LoadOptions.DEFAULT : LoadOptions.parse(Map.of(key, value));
  }

  GraphIndex index() {
    return index;
  }

  /** The source behind the graph, which for a saved index is the one that it remembers. */
  Provenance origin() {
    if (file == null) {
      return opened.withChecksums();
    }
    Map<String, String> options = new HashMap<>(file.origin().options());
    options.putAll(opened.options());
    return new Provenance(file.origin().source(), options, file.origin().files());
  }

  /** The files, and the folder, that were read to open it. */
  List<Path> sources() {
    Stream<String> files =
        opened.files().stream().filter(each -> each.size() >= 0).map(Provenance.Stamp::path);
    return Stream.concat(Stream.of(opened.source()), files).distinct().map(Path::of).toList();
  }

  /** What a new user should be told. */
  List<String> warnings(Path path) {
    List<String> warnings = new ArrayList<>(index.graph().report().warnings());
    if (file != null && file.origin().isPresent() && file.origin().hasChanged()) {
      warnings.add(
          "%s: its source %s has changed since it was saved. Run 'hgjoin index' again to see the change."
              .formatted(path, file.origin().source()));
    }
    return warnings;
  }

  /** Adds a user, unless the last one has left or the file has changed since it was opened. */
  boolean tryJoin() {
    if (!isShareable || opened.hasChanged()) {
      return false;
    }
    synchronized (this) {
      if (users == 0) {
        return false;
      }
      users++;
      return true;
    }
  }

  synchronized void leave() {
    if (--users == 0 && file != null) {
      file.close();
    }
  }
}
