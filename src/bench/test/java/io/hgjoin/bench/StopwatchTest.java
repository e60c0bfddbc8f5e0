package io.hgjoin.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.measure.Time;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** No wrong answer gets a time, and no time-out passes for one. */
class StopwatchTest {
  private final Stopwatch stopwatch =
      CommandLine.populateCommand(new Stopwatch(), "--warm-up=0", "--measure=0");
  private final AtomicInteger runs = new AtomicInteger();

  @Test
  void wrongAnswerEndsTheBenchmark() {
    assertThatThrownBy(() -> stopwatch.check("q", new Answer(1, 2), deadline -> new Answer(1, 3)))
        .hasMessage("q gave Answer[rows=1, sum=3], not Answer[rows=1, sum=2]");
  }

  @Test
  void answerThatChangesEndsTheBenchmark() {
    assertThatThrownBy(() -> stopwatch.time(deadline -> runs.incrementAndGet() / 4))
        .hasMessageStartingWith("one run gave");
  }

  @Test
  void taskThatGivesUpCountsAsTheLimitAndIsNotRunAgain() throws Exception {
    Time time =
        stopwatch.check(
            "q",
            new Answer(1, 2),
            deadline -> {
              runs.incrementAndGet();
              throw new TimeoutException();
            });
    assertThat(time).isEqualTo(new Time(30, true));
    assertThat(runs).hasValue(1);
  }
}
