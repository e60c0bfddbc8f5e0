package io.hgjoin.operator;

import static io.hgjoin.operator.Trial.TRIALS;
import static io.hgjoin.operator.Trial.TYPES;
import static io.hgjoin.operator.Trial.WIDTH;
import static io.hgjoin.operator.Trial.assertSameBag;
import static io.hgjoin.operator.Trial.concat;
import static io.hgjoin.operator.Trial.read;
import static io.hgjoin.operator.Trial.trials;

import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.operator.join.HeldSide;
import io.hgjoin.operator.join.JoinSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The hash join against nested loops, in memory and spilling. */
class HashJoinTest {
  @Test
  void everyKindOfJoinAgreesWithNestedLoops() {
    trials(4 * TRIALS, HashJoinTest::checkJoin);
  }

  private static void checkJoin(Trial trial) {
    Random random = trial.random;
    JoinSpec.Kind kind = JoinSpec.Kind.values()[random.nextInt(JoinSpec.Kind.values().length)];
    List<JoinSpec.Key> keys =
        trial.keys(0).columns().stream()
            .map(c -> new JoinSpec.Key(c, c, TYPES.get(c), random.nextInt(4) == 0))
            .toList();
    int bounded = random.nextInt(3);
    List<JoinSpec.Bound> bounds =
        Stream.of(true, false)
            .filter(isLower -> !kind.givesOnlyHeld() && random.nextInt(3) == 0)
            .map(
                isLower ->
                    new JoinSpec.Bound(
                        bounded, bounded, TYPES.get(bounded), isLower, random.nextBoolean()))
            .toList();
    boolean hasRest = !kind.givesOnlyHeld() && random.nextBoolean();
    Predicate<List<Object>> rest = pair -> !hasRest || pair.hashCode() % 7 == 0;
    JoinSpec spec = new JoinSpec(kind, keys, bounds, WIDTH, WIDTH);
    List<List<Object>> right = trial.rows(110);
    HeldSide held = new HeldSide(trial.stream(right), spec, trial.allowance);
    for (int round = 0; round < 2; round++) {
      List<List<Object>> left = trial.rows(50);
      assertSameBag(
          read(
              held.join(
                  trial.stream(left),
                  hasRest
                      ? pairs ->
                          RowNumbers.where(
                              pairs.size(), row -> rest.test(Arrays.asList(pairs.row(row))))
                      : null)),
          nestedLoops(left, right, spec, rest));
    }
  }

  private static List<List<Object>> nestedLoops(
      List<List<Object>> left,
      List<List<Object>> right,
      JoinSpec spec,
      Predicate<List<Object>> rest) {
    String kind = spec.kind().name();
    List<Object> nulls = Collections.nCopies(spec.kind().givesPairs() ? WIDTH : 0, null);
    List<List<Object>> result = new ArrayList<>();
    boolean[] rightMatched = new boolean[right.size()];
    for (List<Object> a : left) {
      boolean matched = false;
      for (int r = 0; r < right.size(); r++) {
        if (matches(a, right.get(r), spec) && rest.test(concat(a, right.get(r)))) {
          matched = true;
          rightMatched[r] = true;
          if (spec.kind().givesPairs()) {
            result.add(concat(a, right.get(r)));
          }
        }
      }
      if (kind.matches(matched ? "SEMI" : "LEFT|FULL|ANTI")) {
        result.add(concat(a, nulls));
      }
    }
    for (int r = 0; r < right.size(); r++) {
      if (kind.matches(rightMatched[r] ? "RIGHT_SEMI" : "RIGHT|FULL|RIGHT_ANTI")) {
        result.add(concat(nulls, right.get(r)));
      }
    }
    return result;
  }

  @SuppressWarnings("unchecked")
  private static boolean matches(List<Object> a, List<Object> b, JoinSpec spec) {
    for (JoinSpec.Key key : spec.keys()) {
      if (!Objects.equals(a.get(key.probed()), b.get(key.held()))
          || (a.get(key.probed()) == null && !key.joinsNulls())) {
        return false;
      }
    }
    for (JoinSpec.Bound bound : spec.bounds()) {
      if (a.get(bound.probed()) == null || b.get(bound.held()) == null) {
        return false;
      }
      int order = ((Comparable<Object>) a.get(bound.probed())).compareTo(b.get(bound.held()));
      if (order == 0 ? !bound.isInclusive() : order < 0 != bound.isLower()) {
        return false;
      }
    }
    return true;
  }
}
