package io.hgjoin.explorer.client;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The one result that waits for a request for its next page. Any other page is found by running the
 * statement again, so this one can be closed at any time. Thread-safe.
 */
final class PausedResult {
  private static final long PATIENCE_SECONDS = 120;

  private @Nullable OpenResult result;
  private long turn;

  /** Closes the one before, and this one if nobody comes for it. */
  synchronized void keep(OpenResult next) {
    drop(turn);
    result = next;
    long mine = ++turn;
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS).execute(() -> drop(mine));
  }

  synchronized @Nullable OpenResult take(String sql, long row) {
    OpenResult waiting = result;
    if (waiting == null || !waiting.standsAt(sql, row)) {
      return null;
    }
    result = null;
    return waiting;
  }

  private synchronized void drop(long ofTurn) {
    if (result != null && ofTurn == turn) {
      result.close();
      result = null;
    }
  }
}
