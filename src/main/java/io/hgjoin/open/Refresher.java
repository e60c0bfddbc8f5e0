package io.hgjoin.open;

import com.google.common.util.concurrent.Uninterruptibles;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.LoadProgress;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says when one graph is refreshed, and does it on a daemon thread that lives only while there is a
 * request or an interval. Threads may share it.
 *
 * <p>A request joins the next round, never the one that runs, which may have read the source before
 * the caller changed it. So any number of requests at once cost two rounds at most.
 */
final class Refresher implements LoadProgress {
  private static final long POLL_MILLIS = 10;

  /** For a round to notice that it was stopped. A driver that cannot abort may take longer. */
  private static final long STOP_SECONDS = 5;

  /** One refresh. */
  interface Round {
    /** Throws if it fails. It is requested if someone waits for it, and else merely due. */
    void run(boolean isRequested, LoadProgress progress);
  }

  private final Round round;
  private final Supplier<@Nullable Duration> interval;

  /** The outcome of the round that has been asked for, and has not begun. */
  private @Nullable CompletableFuture<Boolean> requested;

  private @Nullable Thread thread;
  private boolean isRunning;
  private long lastEnd = System.nanoTime();
  private volatile boolean isStopped;
  private volatile @Nullable Connection database;

  Refresher(Round round, Supplier<@Nullable Duration> interval) {
    this.round = round;
    this.interval = interval;
  }

  /**
   * Returns after a round that began after this call, or throws its failure.
   *
   * @param checkpoint may throw to end the wait; the round goes on
   */
  void refresh(Runnable checkpoint) {
    CompletableFuture<Boolean> outcome = request();
    while (true) {
      checkpoint.run();
      try {
        outcome.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException e) {
        checkpoint();
      } catch (ExecutionException e) {
        Throwable failure = e.getCause() == null ? e : e.getCause();
        throw new HgJoinException(String.valueOf(failure.getMessage()), failure);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new HgJoinException("The wait for the refresh was interrupted.", e);
      }
    }
  }

  private synchronized CompletableFuture<Boolean> request() {
    checkpoint();
    if (requested == null) {
      requested = new CompletableFuture<>();
    }
    CompletableFuture<Boolean> outcome = requested;
    reschedule();
    return outcome;
  }

  /** To be called when the interval may have changed. */
  synchronized void reschedule() {
    if (isRunning) {
      notifyAll();
    } else if (!isStopped && (requested != null || interval.get() != null)) {
      thread = new Thread(null, this::work, "hgjoin-refresh", 0, false);
      thread.setDaemon(true);
      thread.start();
      isRunning = true;
    }
  }

  /** Counts the interval from now, since the source has just been read. */
  synchronized void restartInterval() {
    lastEnd = System.nanoTime();
  }

  /** Gives up the round that runs, and waits for the thread to end. No round follows. */
  void stop() {
    Thread last;
    synchronized (this) {
      isStopped = true;
      last = thread;
    }
    if (last != null) {
      last.interrupt();
      abortDatabase();
      Uninterruptibles.joinUninterruptibly(last, STOP_SECONDS, TimeUnit.SECONDS);
    }
  }

  /** An interrupt does not end a wait for a socket. */
  private void abortDatabase() {
    Connection open = database;
    try {
      if (open != null) {
        open.abort(Runnable::run);
      }
    } catch (SQLException | RuntimeException | AbstractMethodError ignored) {
      // The round ends at its next row.
    }
  }

  private void work() {
    while (awaitRound()) {
      CompletableFuture<Boolean> outcome = takeRequest();
      try {
        round.run(outcome != null, this);
        if (outcome != null) {
          outcome.complete(true);
        }
      } catch (RuntimeException | Error e) {
        // The round has noted it for those who do not wait.
        if (outcome != null) {
          outcome.completeExceptionally(e);
        }
      }
      database = null;
      restartInterval();
    }
  }

  /** False if no round is to come, and then the thread must end. */
  private synchronized boolean awaitRound() {
    while (!isStopped) {
      if (requested != null) {
        return true;
      }
      Duration every = interval.get();
      if (every == null) {
        break;
      }
      long wait = every.toNanos() - (System.nanoTime() - lastEnd);
      if (wait <= 0) {
        return true;
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, wait);
      } catch (InterruptedException ignored) {
        // Only stop() has the say, and it has set the flag.
      }
    }
    isRunning = false;
    return false;
  }

  private synchronized @Nullable CompletableFuture<Boolean> takeRequest() {
    CompletableFuture<Boolean> outcome = requested;
    requested = null;
    return outcome;
  }

  @Override
  public void update(long bytesRead, long bytesTotal) {
    checkpoint();
  }

  @Override
  public void connected(Connection connection) {
    database = connection;
    checkpoint();
  }

  @Override
  public void checkpoint() {
    if (isStopped) {
      throw new HgJoinException("The graph was closed during its refresh.");
    }
  }
}
