package io.hgjoin.bench.measure;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Option;

/** Times a task when warm, and holds the flags that say for how long. */
public final class Stopwatch {
  /** Something to time. Every run has to give an equal result. */
  public interface Task<T> {
    /** Runs once; a task that may run long gives up at the deadline by throwing. */
    T run(Deadline deadline) throws Exception;
  }

  /** A time, and the task's result unless it timed out. */
  public record Timed<T>(Time time, Optional<T> result) {}

  private static final int LEAST_RUNS = 3;

  @Option(names = "--warm-up", paramLabel = "SECONDS", description = "Untimed runs of each task.")
  double warmUp;

  @Option(names = "--measure", paramLabel = "SECONDS", description = "Timed runs of each task.")
  double measure;

  @Option(names = "--time-out", paramLabel = "SECONDS", description = "The limit on one run.")
  double timeOut;

  /** A stopwatch that warms up and measures for a quarter second each, and gives a run 30. */
  public Stopwatch() {
    this(0.25, 30);
  }

  /** A stopwatch that warms up and measures for a period each; both are in seconds. */
  public Stopwatch(double period, double timeOut) {
    warmUp = period;
    measure = period;
    this.timeOut = timeOut;
  }

  /** The median of at least three runs, after a first one and the warm-up. */
  public <T> Timed<T> time(Task<T> task) throws Exception {
    Timed<T> first = once(task);
    Deadline warm = Deadline.in(warmUp);
    Deadline done = null;
    DoubleArrayList times = new DoubleArrayList();
    while (!first.time().isTimeOut()) {
      if (done == null && warm.hasPassed()) {
        done = Deadline.in(measure);
      }
      Timed<T> next = once(task);
      if (next.time().isTimeOut()) {
        return next;
      }
      if (!next.result().equals(first.result())) {
        throw new IllegalStateException("one run gave " + first + " and another " + next);
      }
      if (done != null) {
        times.add(next.time().seconds());
        if (times.size() >= LEAST_RUNS && done.hasPassed()) {
          times.unstableSort(null);
          return new Timed<>(Time.of(times.getDouble(times.size() / 2)), first.result());
        }
      }
    }
    return first;
  }

  /** As {@link #time}, but ends the benchmark on any other answer than the expected one. */
  public Time check(String what, Answer expected, Task<Answer> task) throws Exception {
    Timed<Answer> timed = time(task);
    timed.result().ifPresent(answer -> answer.check(expected, what));
    System.err.println(what + ": " + timed.time());
    return timed.time();
  }

  /** One run, with no warming up. */
  public <T> Timed<T> once(Task<T> task) throws Exception {
    Deadline deadline = deadline();
    long start = System.nanoTime();
    try {
      T result = task.run(deadline);
      double seconds = (System.nanoTime() - start) / 1e9;
      return deadline.hasPassed() ? timedOut() : new Timed<>(Time.of(seconds), Optional.of(result));
    } catch (Exception e) {
      if (e instanceof TimeoutException || deadline.hasPassed()) {
        return timedOut();
      }
      throw e;
    }
  }

  /** The deadline of a run that starts now. */
  public Deadline deadline() {
    return Deadline.in(timeOut);
  }

  private <T> Timed<T> timedOut() {
    return new Timed<>(new Time(timeOut, true), Optional.empty());
  }
}
