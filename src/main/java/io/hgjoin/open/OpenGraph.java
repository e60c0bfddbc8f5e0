package io.hgjoin.open;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.open.SharedGraph.Seat;
import io.hgjoin.store.IndexFile;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One user's hold on a graph. Threads may share it.
 *
 * <p>All who open the same source with the same options share one graph, and a refresh gives them
 * all its new version. A graph is released when its last hold is closed or, as under Calcite's own
 * driver, which closes no schema, is collected as garbage.
 */
public abstract sealed class OpenGraph implements AutoCloseable {
  private static final List<String> SHAPING_KEYS =
      Stream.concat(LoadOptions.KEYS.stream(), Stream.of(LabelBudget.KEY)).toList();

  /** The keys that {@link #open} reads. */
  public static final List<String> KEYS =
      Stream.concat(SHAPING_KEYS.stream(), Stream.of(RefreshInterval.KEY)).toList();

  private static final Map<Key, WeakReference<SharedGraph>> GRAPHS = new HashMap<>();

  /** The source as this user wrote it. */
  final String name;

  /** Keeps something of a version, and must drop it for that version to be released. */
  public interface Listener {
    /** Is called on any thread, after the new version can be seen. It must not wait. */
    void versionChanged();
  }

  private record Key(Path source, LoadOptions options, LabelBudget budget) {}

  private OpenGraph(String name) {
    this.name = name;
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
    Map<String, String> shaping = new HashMap<>(options);
    shaping.keySet().retainAll(SHAPING_KEYS);
    Key key = new Key(withoutDots(source), LoadOptions.parse(shaping), LabelBudget.parse(shaping));
    Seat seat = new Seat(RefreshInterval.parse(options));
    ClassLoader drivers = Thread.currentThread().getContextClassLoader();
    SourceReader reader = new SourceReader(source, shaping, threads, siblings, drivers);
    SharedGraph graph = null;
    while (graph == null) {
      graph = shared(key).join(seat, reader, progress);
    }
    return new Following(source.toString(), graph, seat);
  }

  /** Stands for a graph that is already in memory, and has no source to read again. */
  public static OpenGraph of(GraphIndex index) {
    return new Fixed("", GraphVersion.of(index));
  }

  /** {@code ./a} is {@code a}. A {@code ..} stays, since it may follow a symbolic link. */
  private static Path withoutDots(Path source) {
    Path whole = source.toAbsolutePath();
    Path plain = whole.getRoot();
    for (Path part : whole) {
      plain = part.toString().equals(".") ? plain : plain.resolve(part);
    }
    return plain;
  }

  private static SharedGraph shared(Key key) {
    synchronized (GRAPHS) {
      GRAPHS.values().removeIf(reference -> reference.refersTo(null));
      WeakReference<SharedGraph> known = GRAPHS.get(key);
      SharedGraph graph = known == null ? null : known.get();
      if (graph == null || graph.isClosed()) {
        graph = new SharedGraph();
        GRAPHS.put(key, new WeakReference<>(graph));
      }
      return graph;
    }
  }

  /** The version that this user sees now. A later call may give a later one, never an earlier. */
  public abstract GraphVersion version();

  /** Whether there is a source to {@link #refresh} from. */
  public abstract boolean hasSource();

  /**
   * Reads the source again, and returns once all who share the graph see what it held at some time
   * after this call. If that fails, it throws, and they keep what they had.
   *
   * @param checkpoint may throw to end the wait; the refresh goes on
   */
  public abstract void refresh(Runnable checkpoint);

  /** Tells a listener of each new version, without keeping the listener alive. */
  public abstract void tell(Listener listener);

  /** A further hold on the version that this one sees, taken with no look at the source. */
  public abstract OpenGraph share();

  /** Gives up this hold; a second call does nothing. */
  @Override
  public abstract void close();

  /**
   * Closes a hold whose schema may stay among others that are still in use. It goes on showing its
   * last version, of which only a saved index can no longer be read.
   */
  public abstract void freeze();

  /** The present version for good, to be used while this hold is open. */
  public final OpenGraph snapshot() {
    return new Fixed(name, version());
  }

  /** The present version's index. Whoever needs it twice must keep it. */
  public final GraphIndex index() {
    return version().index();
  }

  /** Those of the load, and one if a saved index is older than its source. */
  public final List<String> warnings() {
    return version().warnings(name);
  }

  /** Saves the graph and its index; see {@link IndexFile#write}. */
  public final void save(Path file, Collection<Set<String>> via, IndexFile.Progress progress) {
    GraphVersion version = version();
    try {
      IndexFile.write(
          file, version.index(), version.provenance(), version.sources(), via, progress);
    } catch (OutOfMemoryError e) {
      throw SourceReader.outOfHeap(name, e);
    }
  }

  private static final class Following extends OpenGraph {
    private final SharedGraph graph;
    private final Seat seat;
    private volatile @Nullable GraphVersion frozen;

    Following(String name, SharedGraph graph, Seat seat) {
      super(name);
      this.graph = graph;
      this.seat = seat;
    }

    @Override
    public GraphVersion version() {
      GraphVersion live = graph.versionOf(seat);
      return live != null ? live : requireOpen(frozen);
    }

    @Override
    public boolean hasSource() {
      return frozen == null;
    }

    @Override
    public void refresh(Runnable checkpoint) {
      graph.awaitRefresh(
          () -> {
            checkpoint.run();
            requireOpen(graph.versionOf(seat));
          });
    }

    @Override
    public void tell(Listener listener) {
      seat.add(listener);
    }

    @Override
    public OpenGraph share() {
      return new Following(name, graph, requireOpen(graph.seatBeside(seat)));
    }

    @Override
    public void close() {
      graph.leave(seat);
    }

    @Override
    public void freeze() {
      frozen = version();
      close();
    }

    private <T> T requireOpen(@Nullable T unlessClosed) {
      if (unlessClosed == null) {
        throw new HgJoinException(name + ": the graph was closed. Open it again.");
      }
      return unlessClosed;
    }
  }

  private static final class Fixed extends OpenGraph {
    private final GraphVersion version;

    Fixed(String name, GraphVersion version) {
      super(name);
      this.version = version;
    }

    @Override
    public GraphVersion version() {
      return version;
    }

    @Override
    public boolean hasSource() {
      return false;
    }

    @Override
    public void refresh(Runnable checkpoint) {
      throw new HgJoinException(
          "This graph was built in code, or is a snapshot, so it has no source to read again.");
    }

    @Override
    public void tell(Listener listener) {
      // There is never anything to tell.
    }

    @Override
    public OpenGraph share() {
      return this;
    }

    @Override
    public void close() {
      // It holds nothing but memory.
    }

    @Override
    public void freeze() {
      // It never moved.
    }
  }
}
