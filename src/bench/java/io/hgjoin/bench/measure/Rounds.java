package io.hgjoin.bench.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Option;

/** Lets rivals take turns, so that none bears the JVM's compiling or a busy moment alone. */
public final class Rounds {
  @Option(names = "--rounds", description = "Times the rivals in turn so often; the best counts.")
  int count = 2;

  /** The best time of each. One that has timed out is not run again. */
  public List<Time> best(List<Callable<Time>> rivals) throws Exception {
    List<Time> best = new ArrayList<>();
    for (Callable<Time> rival : rivals) {
      best.add(rival.call());
    }
    for (int round = 1; round < count; round++) {
      for (int i = 0; i < best.size(); i++) {
        Time time = best.get(i).isTimeOut() ? best.get(i) : rivals.get(i).call();
        if (time.over(best.get(i)) < 1) {
          best.set(i, time);
        }
      }
    }
    return best;
  }
}
