package io.hgjoin.index;

import java.util.function.Supplier;

/**
 * Lets a statement that is being planned stop the labelling that its VIA sets off. That happens
 * deep inside Calcite's rules, which pass nothing along, so the checkpoint goes with the thread.
 */
public final class LabellingScope {
  private static final ThreadLocal<Runnable> CHECKPOINT = ThreadLocal.withInitial(() -> () -> {});

  private LabellingScope() {}

  /** Does some work, during which a labelling on this thread stops if the checkpoint throws. */
  public static <T> T run(Runnable checkpoint, Supplier<T> work) {
    Runnable outer = CHECKPOINT.get();
    CHECKPOINT.set(checkpoint);
    try {
      return work.get();
    } finally {
      CHECKPOINT.set(outer);
    }
  }

  static Runnable checkpoint() {
    return CHECKPOINT.get();
  }
}
