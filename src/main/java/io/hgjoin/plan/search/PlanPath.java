package io.hgjoin.plan.search;

import io.hgjoin.plan.cost.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path in the state graph, from its start to a state. */
record PlanPath(long state, double weight, @Nullable PlanPath previous) {
  static final PlanPath START = new PlanPath(0, 0, null);

  PlanPath then(Step step, double stepWeight) {
    return new PlanPath(step.after(), weight + stepWeight, this);
  }

  List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    for (PlanPath path = this; path.previous != null; path = path.previous) {
      steps.add(new Step(path.previous.state, path.state & ~path.previous.state));
    }
    Collections.reverse(steps);
    return steps;
  }
}
