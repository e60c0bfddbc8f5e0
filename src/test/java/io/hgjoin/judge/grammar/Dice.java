package io.hgjoin.judge.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Seeded choices. Neighbouring seeds give unrelated ones. Not thread-safe. */
public final class Dice {
  private final SplittableRandom random;

  public Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  public boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  /** Both ends are included. */
  public int between(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  public <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public String pick(String... choices) {
    return pick(List.of(choices));
  }

  /** A new list of so many things. */
  public <T> List<T> some(int least, int most, Supplier<T> maker) {
    List<T> things = new ArrayList<>();
    for (int left = between(least, most); left > 0; left--) {
      things.add(maker.get());
    }
    return things;
  }
}
