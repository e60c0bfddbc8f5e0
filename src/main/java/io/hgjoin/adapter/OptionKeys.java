package io.hgjoin.adapter;

import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.plan.PlannerOptions;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys of the options, which are the same in a URL, a model and the API. */
public final class OptionKeys {
  /** HGJoin's own keys. */
  public static final List<String> OWN =
      Stream.concat(OpenGraph.KEYS.stream(), PlannerOptions.KEYS.stream()).toList();

  private OptionKeys() {}

  /** The options under the known spellings of their keys; an unknown key is an error. */
  public static Map<String, String> check(Map<String, String> options, Collection<String> known) {
    Map<String, String> checked = new LinkedHashMap<>();
    options.forEach(
        (given, value) -> {
          String key = find(given, known);
          if (key == null) {
            String suggestion = ClosestName.suggestion(given, known);
            throw new HgJoinException(
                "The key '%s' is unknown.%s"
                    .formatted(
                        given,
                        suggestion.isEmpty()
                            ? " HGJoin's keys are " + String.join(", ", OWN) + "."
                            : suggestion));
          }
          put(checked, key, value);
        });
    return checked;
  }

  /** Sets a key, unless it already has another value. */
  public static void put(Map<String, String> options, String key, String value) {
    String earlier = options.put(key, value);
    if (earlier != null && !earlier.equals(value)) {
      throw new HgJoinException(
          "The key '%s' is set twice, to '%s' and '%s'. Keep one; a list takes commas."
              .formatted(key, earlier, value));
    }
  }

  /** The known key that this one is, in any letter case. */
  public static @Nullable String find(String key, Collection<String> known) {
    return known.stream().filter(key::equalsIgnoreCase).findFirst().orElse(null);
  }
}
