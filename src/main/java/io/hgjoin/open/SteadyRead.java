package io.hgjoin.open;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.store.Provenance;
import io.hgjoin.store.Provenance.Stamp;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads a source that someone may be writing. Half a CSV file is a CSV file too, so a read counts
 * only if the files were at rest before it and stayed so to its end.
 *
 * <pre>
 * repeat
 *   stamp the files, and wait until the newest has rested
 *   read; if no file differs from its stamp, that is the outcome, be it an error
 *   double the rest, since a writer is at work
 * </pre>
 */
final class SteadyRead {
  /**
   * Longer than a tick of the clock that dates files: a second write in one tick would not show.
   */
  static final Duration LEAST_REST = Duration.ofMillis(20);

  static final Duration MOST_REST = Duration.ofMillis(500);

  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

  /** The tick where files are dated in whole seconds. FAT counts them in twos. */
  private static final long COARSE_TICK = 2 * SECOND;

  private static final int LEAST_ATTEMPTS = 3;
  private static final long PATIENCE = 5 * SECOND;

  private final SourceReader reader;
  private final List<Stamp> known;
  private final LoadProgress progress;

  /** Watches the source's files, and those that the version before read with them. */
  SteadyRead(SourceReader reader, @Nullable GraphVersion before, LoadProgress progress) {
    this.reader = reader;
    this.known = before == null ? List.of() : before.opened().files();
    this.progress = progress;
  }

  /** A whole version, of files that nobody had written for so long. */
  GraphVersion read(long number, Duration firstRest) {
    long start = System.nanoTime();
    long rest = firstRest.toNanos();
    for (int attempt = 1; ; attempt++) {
      Provenance files = stamp();
      awaitRest(files, rest);
      GraphVersion version = files.hasChanged() ? null : attempt(number, files);
      if (version != null) {
        return version;
      }
      if (attempt >= LEAST_ATTEMPTS && System.nanoTime() - start > PATIENCE) {
        throw new HgJoinException(
            reader.source()
                + ": it kept changing while it was read. Write it under another name and rename it, and leave time to read it between changes.");
      }
      rest = Math.min(2 * rest, MOST_REST.toNanos());
    }
  }

  /** Null if a file has changed meanwhile. */
  private @Nullable GraphVersion attempt(long number, Provenance files) {
    try {
      GraphVersion version = reader.read(number, progress);
      version.verify();
      return files.hasChanged() || version.opened().hasChanged() ? null : version;
    } catch (RuntimeException | InternalError e) {
      // The latter comes of a mapped file that is cut short.
      if (files.hasChanged()) {
        return null;
      }
      throw e;
    }
  }

  private Provenance stamp() {
    List<Stamp> files = new ArrayList<>(Provenance.stampsOf(reader.source()));
    known.forEach(file -> files.add(Stamp.of(Path.of(file.path()))));
    return reader.provenance(files);
  }

  private void awaitRest(Provenance files, long rest) {
    long now = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());
    long wait = 0;
    for (Stamp file : files.files()) {
      // One that is missing may be about to be replaced, and one from the future has no age.
      long age = file.size() < 0 ? 0 : Math.max(0, now - Math.max(0, file.modified()));
      boolean isCoarse = age > 0 && file.modified() % SECOND == 0;
      wait = Math.max(wait, (isCoarse ? COARSE_TICK : rest) - age);
    }
    progress.checkpoint();
    try {
      TimeUnit.NANOSECONDS.sleep(wait);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new HgJoinException(reader.source() + ": the load was interrupted.", e);
    }
  }
}
