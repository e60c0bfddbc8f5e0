package io.hgjoin.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path in the state graph, from its start to a state. */
record Path(long state, double weight, @Nullable Path previous) {
  static final Path START = new Path(0, 0, null);

  Path then(Step step, double stepWeight) {
    return new Path(step.after(), weight + stepWeight, this);
  }

  List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    for (Path path = this; path.previous != null; path = path.previous) {
      steps.add(new Step(path.previous.state, path.state & ~path.previous.state));
    }
    Collections.reverse(steps);
    return steps;
  }
}
