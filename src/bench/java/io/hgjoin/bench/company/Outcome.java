package io.hgjoin.bench.company;

import io.hgjoin.bench.measure.Time;
import java.util.Optional;

/**
 * How an engine did on a question.
 *
 * @param time meaningless after a failure
 * @param cells absent after a time-out or a failure
 */
record Outcome(Time time, Optional<Cells> cells, Optional<String> failure) {

  static Outcome failed(Throwable cause) {
    String message = String.valueOf(cause.getMessage()).replaceAll("(?s)^Error while .*?\": ", "");
    return new Outcome(
        new Time(0, true), Optional.empty(), Optional.of(message.lines().findFirst().orElse("")));
  }

  boolean isAnswered() {
    return cells.isPresent();
  }

  int rows() {
    return cells.map(all -> all.rows().size()).orElse(0);
  }

  /** How many times as long as the other this took, in words. */
  String ratio(Outcome other) {
    return failure.isPresent() || other.failure.isPresent() ? "" : time.ratio(other.time);
  }

  @Override
  public String toString() {
    return failure.isPresent() ? "fails" : time.toString();
  }
}
