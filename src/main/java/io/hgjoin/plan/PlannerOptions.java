package io.hgjoin.plan;

import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.resource.ByteSize;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * How queries are planned and run.
 *
 * @param rules which of Rules 1 to 4 (section 5.3 of the HGJoin paper) prune the shortest-path
 *     search
 * @param fanout the C of Rule 4
 * @param memory the bytes that one query's intermediate results may take
 */
public record PlannerOptions(
    Planner planner, Set<Integer> rules, int fanout, long memory, int threads) {
  public static final List<String> KEYS =
      List.of("planner", "plannerRules", "plannerFanout", "memory", "threads");

  private static final int MOST_THREADS = 1024;

  /** Who splits a pattern into operators. */
  public enum Planner {
    CALCITE,
    SHORTEST_PATH,
    RJOIN,
    HOLISTIC;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Keeps its own copy of the set. */
  public PlannerOptions {
    rules = Set.copyOf(rules);
  }

  /** Reads the {@link #KEYS} that are there, and ignores all others. */
  public static PlannerOptions parse(Map<String, String> options) {
    String memory = options.get("memory");
    Runtime runtime = Runtime.getRuntime();
    return new PlannerOptions(
        planner(options.getOrDefault("planner", "calcite")),
        rules(options.getOrDefault("plannerRules", "all")),
        count(options, "plannerFanout", 4, 1_000_000),
        memory == null ? runtime.maxMemory() / 4 : ByteSize.parse("memory", memory),
        count(options, "threads", runtime.availableProcessors(), MOST_THREADS));
  }

  private static Planner planner(String value) {
    List<String> names = Arrays.stream(Planner.values()).map(Planner::toString).toList();
    int index = names.indexOf(value.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new HgJoinException(
          "planner=%s is unknown.%s The planners are %s."
              .formatted(value, ClosestName.suggestion(value, names), String.join(", ", names)));
    }
    return Planner.values()[index];
  }

  private static Set<Integer> rules(String value) {
    String text = value.strip().toLowerCase(Locale.ROOT);
    if (text.equals("all")) {
      return Set.of(1, 2, 3, 4);
    }
    if (!text.matches("none|[1-4, ]*")) {
      throw new HgJoinException(
          "plannerRules=" + value + " is unknown. Write all, none, or numbers from 1 to 4: 1,2.");
    }
    Set<Integer> rules = new HashSet<>();
    text.chars().filter(Character::isDigit).forEach(digit -> rules.add(digit - '0'));
    return rules;
  }

  private static int count(Map<String, String> options, String key, int usual, int most) {
    String value = options.get(key);
    if (value == null) {
      return usual;
    }
    int count = value.strip().matches("[0-9]{1,9}") ? Integer.parseInt(value.strip()) : 0;
    if (count < 1 || count > most) {
      throw new HgJoinException(key + "=" + value + " is not a number from 1 to " + most + ".");
    }
    return count;
  }
}
