package io.hgjoin.open;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.store.IndexFile;
import io.hgjoin.store.Provenance;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A graph as one load, or one mapping of a saved index, found it. Only its {@link #lastCheck} ever
 * changes, and threads may share it.
 *
 * <p>To pin a version is to refer to it, or to its index. Whatever is worked out from a version,
 * such as lists, schemas and plans, is kept with that index, and becomes garbage with it.
 */
public final class GraphVersion {
  /**
   * A look at the source.
   *
   * @param error why it gave no new version, or null if it did or had no need to
   */
  public record Check(Instant at, @Nullable String error) {}

  /** What a load can read besides files. Neither tells when it has changed. */
  enum Beyond {
    DATABASE,

    /** Another schema of a Calcite model, which means nothing to other models. */
    MODEL
  }

  private final long number;
  private final Instant loadedAt;
  private final GraphIndex index;

  /** What was opened: the source, or the saved index itself. */
  private final Provenance opened;

  private final Set<Beyond> beyond;
  private final @Nullable IndexFile file;
  private volatile Check lastCheck;

  GraphVersion(
      long number,
      Instant loadedAt,
      GraphIndex index,
      Provenance opened,
      Set<Beyond> beyond,
      @Nullable IndexFile file) {
    this.number = number;
    this.loadedAt = loadedAt;
    this.index = index;
    this.opened = opened;
    this.beyond = beyond;
    this.file = file;
    lastCheck = new Check(loadedAt, null);
  }

  /** The version that an index is of. One that was made in memory is its graph's only version. */
  public static GraphVersion of(GraphIndex index) {
    return index.derived(
        GraphVersion.class,
        unused -> new GraphVersion(1, Instant.now(), index, Provenance.NONE, Set.of(), null));
  }

  /** Lets {@link #of} find this version. */
  GraphVersion attach() {
    return index.derived(GraphVersion.class, unused -> this);
  }

  /** Counts up from 1, for as long as anyone has the graph open. */
  public long number() {
    return number;
  }

  /** When its reading began: it holds every change that the source had by then. */
  public Instant loadedAt() {
    return loadedAt;
  }

  public GraphIndex index() {
    return index;
  }

  /** The latest look at the source while this version was in use. */
  public Check lastCheck() {
    return lastCheck;
  }

  void note(Check check) {
    lastCheck = check;
  }

  Provenance opened() {
    return opened;
  }

  boolean hasRead(Beyond what) {
    return beyond.contains(what);
  }

  /** The source behind the graph, which for a saved index is the one that it remembers. */
  Provenance provenance() {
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

  /** What a new user should be told, who knows the source by this name. */
  List<String> warnings(String name) {
    List<String> warnings = new ArrayList<>(index.graph().report().warnings());
    if (file != null && file.origin().isPresent() && file.origin().hasChanged()) {
      warnings.add(
          "%s: its source %s has changed since it was saved. Run 'hgjoin index' again to see the change."
              .formatted(name, file.origin().source()));
    }
    return List.copyOf(warnings);
  }

  /** Finds any damage to a saved index now, where a query would find it only in what it reads. */
  void verify() {
    if (file != null) {
      file.verify();
    }
  }

  /** Lets go of a saved index's mapping, even if a closed connection still refers to it. */
  void close() {
    if (file != null) {
      file.close();
    }
  }
}
