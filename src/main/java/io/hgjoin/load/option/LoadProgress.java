package io.hgjoin.load.option;

import java.nio.file.Path;

/** Hears how far a load has come, on the thread that asked for it. It may throw to stop it. */
@FunctionalInterface
public interface LoadProgress {
  /** Hears nothing. */
  LoadProgress NONE = (bytesRead, bytesTotal) -> {};

  /** Both counts are of the files as they lie on disk, before any unpacking. */
  void update(long bytesRead, long bytesTotal);

  /** Hears of a file, or an archive, before any of it is read. */
  default void opening(Path file) {}
}
