package io.hgjoin.jdbc.statement;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * One run of a statement, from its planning to its last row. Each has its own cancel flag, so a
 * statement that was stopped can be run again. Any thread may cancel it.
 */
public final class Execution {
  private static final String CANCELLED = "57014";

  private final AtomicBoolean cancelFlag = new AtomicBoolean();
  private final CompletableFuture<Boolean> inTime = new CompletableFuture<>();
  private final int timeoutSeconds;
  private volatile @Nullable PinnedPlan plan;

  private Execution(int timeoutSeconds) {
    this.timeoutSeconds = timeoutSeconds;
  }

  /** Starts a run that may take this many seconds or, given 0, any time. */
  @SuppressWarnings("FutureReturnValueIgnored") // Raising a flag cannot fail.
  public static Execution start(int timeoutSeconds) {
    Execution execution = new Execution(timeoutSeconds);
    if (timeoutSeconds > 0) {
      execution
          .inTime
          .completeOnTimeout(false, timeoutSeconds, TimeUnit.SECONDS)
          .thenAccept(finished -> execution.cancelFlag.compareAndSet(false, !finished));
    }
    return execution;
  }

  public AtomicBoolean cancelFlag() {
    return cancelFlag;
  }

  void cancel() {
    cancelFlag.set(true);
  }

  /** Gives the run its plan, and with that its version of the graph, until it finishes. */
  PlanSignature pin(PinnedPlan pinned) {
    plan = pinned;
    return new PlanSignature(pinned.plan());
  }

  PinnedPlan plan() {
    return Objects.requireNonNull(plan, "the run has finished");
  }

  /** Stops the clock, and lets go of the plan. */
  public void finish() {
    plan = null;
    inTime.complete(true);
  }

  /** Ends the run with what was thrown or, if it was stopped from outside, with the reason. */
  public SQLException fail(Throwable thrown) {
    finish();
    if (!cancelFlag.get()) {
      return Failures.of(thrown);
    }
    return inTime.join()
        ? new SQLException("The statement was cancelled.", CANCELLED)
        : new SQLTimeoutException(
            "The statement was stopped at its time limit of " + timeoutSeconds + " s.", CANCELLED);
  }
}
