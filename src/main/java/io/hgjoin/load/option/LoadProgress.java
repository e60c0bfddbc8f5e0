package io.hgjoin.load.option;

import java.nio.file.Path;
import java.sql.Connection;

/** Hears how far a load has come, on the thread that asked for it. It may throw to stop it. */
@FunctionalInterface
public interface LoadProgress {
  /** Hears nothing. */
  LoadProgress NONE = (bytesRead, bytesTotal) -> {};

  /** Both counts are of the files as they lie on disk, before any unpacking. */
  void update(long bytesRead, long bytesTotal);

  /** Hears of a file, or an archive, before any of it is read. */
  default void opening(Path file) {}

  /** Hears of a connection to a database, before any of it is read. The load closes it. */
  default void connected(Connection database) {}

  /** Is called now and then while nothing is read, perhaps on other threads. */
  default void checkpoint() {}
}
