package io.hgjoin.open;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.store.IndexFile;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One user's hold on a graph. Threads may share it.
 *
 * <p>All who open the same source with the same options share one graph, for as long as one of them
 * holds it and the source is unchanged. A graph is released when its last hold is closed or, as
 * under Calcite's own driver, which closes no schema, is collected as garbage.
 */
public final class OpenGraph implements AutoCloseable {
  /** The keys that {@link #open} reads. */
  public static final List<String> KEYS =
      Stream.concat(LoadOptions.KEYS.stream(), Stream.of(LabelBudget.KEY)).toList();

  private static final Map<Key, WeakReference<Slot>> SLOTS = new HashMap<>();

  private final Path source;
  private final AtomicReference<Hold> hold;
  private final List<String> warnings;

  private record Key(Path source, LoadOptions options, LabelBudget budget) {}

  /** Holding the slot too lets the next user find it. */
  private record Hold(Slot slot, SharedGraph graph) {}

  /** The latest graph of one key. Those who come during its load wait for it here. */
  private static final class Slot {
    private WeakReference<SharedGraph> latest = new WeakReference<>(null);

    synchronized SharedGraph join(Supplier<SharedGraph> opener) {
      SharedGraph graph = latest.get();
      if (graph == null || !graph.tryJoin()) {
        graph = opener.get();
        latest = new WeakReference<>(graph);
      }
      return graph;
    }
  }

  private OpenGraph(Path source, Hold hold) {
    this.source = source;
    this.hold = new AtomicReference<>(hold);
    this.warnings = List.copyOf(hold.graph().warnings(source));
  }

  /**
   * Opens a source or a saved index.
   *
   * @param options the {@link #KEYS} are read, and all others ignored
   */
  public static OpenGraph open(
      Path source, Map<String, String> options, int threads, LoadProgress progress) {
    return open(source, options, threads, progress, SiblingSchemas.NONE);
  }

  /** Opens inside a Calcite model. A graph that reads the model's other schemas is not shared. */
  public static OpenGraph open(
      Path source,
      Map<String, String> options,
      int threads,
      LoadProgress progress,
      SiblingSchemas siblings) {
    Slot slot =
        slot(
            new Key(
                source.toAbsolutePath(), LoadOptions.parse(options), LabelBudget.parse(options)));
    SharedGraph graph =
        slot.join(
            () -> SharedGraph.open(source, options, threads, new LoadRecorder(progress, siblings)));
    return new OpenGraph(source, new Hold(slot, graph));
  }

  private static Slot slot(Key key) {
    synchronized (SLOTS) {
      SLOTS.values().removeIf(reference -> reference.refersTo(null));
      WeakReference<Slot> known = SLOTS.get(key);
      Slot slot = known == null ? null : known.get();
      if (slot == null) {
        slot = new Slot();
        SLOTS.put(key, new WeakReference<>(slot));
      }
      return slot;
    }
  }

  public GraphIndex index() {
    return graph().index();
  }

  /** Those of the load, and one if a saved index is older than its source. */
  public List<String> warnings() {
    return warnings;
  }

  /** Saves the graph and its index; see {@link IndexFile#write}. */
  public void save(Path file, Collection<Set<String>> via, IndexFile.Progress progress) {
    try {
      IndexFile.write(file, index(), graph().origin(), graph().sources(), via, progress);
    } catch (OutOfMemoryError e) {
      throw outOfHeap(source, e);
    }
  }

  /** Gives up this hold; a second call does nothing. */
  @Override
  public void close() {
    Hold held = hold.getAndSet(null);
    if (held != null) {
      held.graph().leave();
    }
  }

  static HgJoinException outOfHeap(Path source, OutOfMemoryError cause) {
    return new HgJoinException(
        "%s: the graph's index does not fit in a heap of %d MB. Give Java more with -Xmx, set a smaller labelBudget, or run 'hgjoin index' on a larger machine: a saved index needs little heap."
            .formatted(source, Runtime.getRuntime().maxMemory() >> 20),
        cause);
  }

  private SharedGraph graph() {
    Hold held = hold.get();
    if (held == null) {
      throw new HgJoinException(source + ": the graph was closed. Open it again.");
    }
    return held.graph();
  }
}
