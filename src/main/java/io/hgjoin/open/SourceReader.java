package io.hgjoin.open;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.load.Loader;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.store.IndexFile;
import io.hgjoin.store.Provenance;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that it takes to read a source into a version, on any thread and any number of times.
 *
 * @param options those that shape the graph and its labels
 * @param drivers where a definition's JDBC driver is looked for
 */
record SourceReader(
    Path source,
    Map<String, String> options,
    int threads,
    SiblingSchemas siblings,
    @Nullable ClassLoader drivers) {

  /** The same for a graph that other models may share, and so must not read this one's schemas. */
  SourceReader withoutSiblings() {
    return new SourceReader(source, options, threads, SiblingSchemas.NONE, drivers);
  }

  /** Reads once, whatever happens to the files meanwhile. */
  GraphVersion read(long number, LoadProgress progress) {
    try {
      return (IndexFile.isIndex(source) ? map(number) : load(number, progress)).attach();
    } catch (OutOfMemoryError e) {
      // All that the labelling held is garbage by now, so it is safe to go on.
      throw outOfHeap(source.toString(), e);
    }
  }

  /** Says that these files are what the source was read from. */
  Provenance provenance(List<Provenance.Stamp> files) {
    return new Provenance(source.toAbsolutePath().toString(), options, files);
  }

  private GraphVersion load(long number, LoadProgress progress) {
    Instant start = Instant.now();
    LoadRecorder recorder = new LoadRecorder(progress, siblings);
    Provenance.stampsOf(source).forEach(recorder::add);
    Graph graph = Loader.load(source, LoadOptions.parse(options), threads, recorder, recorder);
    GraphIndex index = GraphIndex.of(graph, LabelBudget.parse(options), progress::checkpoint);
    return new GraphVersion(
        number, start, index, provenance(recorder.files()), recorder.beyond(), null);
  }

  /** Labels the graph anew, on the heap, only if it is given a budget that would change them. */
  private GraphVersion map(long number) {
    Instant start = Instant.now();
    Provenance opened = provenance(Provenance.stampsOf(source));
    LabelBudget budget = LabelBudget.parse(options);
    IndexFile file = IndexFile.open(source, budget);
    requireSameLoading(file.origin().options());
    GraphIndex saved = file.index();
    boolean tooLarge = budget.bytes() > 0 && saved.indexBytes() > budget.bytes();
    boolean couldGain = budget.bytes() > saved.labels().budget() && saved.approximateCount() > 0;
    GraphIndex index = tooLarge || couldGain ? GraphIndex.of(saved.graph(), budget) : saved;
    return new GraphVersion(number, start, index, opened, Set.of(), file);
  }

  /** A URL may keep its options when its source becomes an index, but they cannot change it. */
  private void requireSameLoading(Map<String, String> saved) {
    for (String key : LoadOptions.KEYS) {
      if (options.containsKey(key) && !loadOption(options, key).equals(loadOption(saved, key))) {
        throw new HgJoinException(
            "%s: the index was saved %s, and %s=%s cannot change it. Drop the option, or index the source again with it."
                .formatted(
                    source,
                    saved.containsKey(key)
                        ? "with " + key + "=" + saved.get(key)
                        : "without " + key,
                    key,
                    options.get(key)));
      }
    }
  }

  private static LoadOptions loadOption(Map<String, String> options, String key) {
    String value = options.get(key);
    return value == null ? LoadOptions.DEFAULT : LoadOptions.parse(Map.of(key, value));
  }

  static HgJoinException outOfHeap(String source, OutOfMemoryError cause) {
    return new HgJoinException(
        "%s: the graph's index does not fit in a heap of %d MB. Give Java more with -Xmx, set a smaller labelBudget, or run 'hgjoin index' on a larger machine: a saved index needs little heap."
            .formatted(source, Runtime.getRuntime().maxMemory() >> 20),
        cause);
  }
}
