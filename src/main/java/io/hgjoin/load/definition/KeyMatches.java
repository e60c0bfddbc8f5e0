package io.hgjoin.load.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The result of one join: for each value of a foreign key, the keys that are equal to it. */
final class KeyMatches {
  /** Most values match the key that is spelled as they are, which need not be kept twice. */
  private final Set<String> spelledAlike = new HashSet<>();

  private final Map<String, Set<List<String>>> spelledOtherwise = new HashMap<>();
  private int most = 1;

  /** Takes in rows whose first half is a foreign key, and whose second is a key equal to it. */
  void read(DatabaseRows pairs) {
    int width = pairs.columns().size() / 2;
    int[] foreign = IntStream.range(0, width).toArray();
    int[] own = IntStream.range(width, 2 * width).toArray();
    while (pairs.next()) {
      String value = String.valueOf(pairs.identity(foreign));
      List<String> key = pairs.exactKeys(own);
      if (key.equals(pairs.exactKeys(foreign))) {
        spelledAlike.add(value);
      } else {
        spelledOtherwise.computeIfAbsent(value, v -> new LinkedHashSet<>(2)).add(key);
      }
    }
    spelledOtherwise.forEach(
        (value, keys) ->
            most = Math.max(most, keys.size() + (spelledAlike.contains(value) ? 1 : 0)));
  }

  /** The most keys that one value matches, and at least 1. */
  int most() {
    return most;
  }

  /** The keys that match a value, given by its identity and by its own spelling. */
  List<List<String>> of(String value, List<String> spelling) {
    List<List<String>> keys = new ArrayList<>(1);
    if (spelledAlike.contains(value)) {
      keys.add(spelling);
    }
    keys.addAll(spelledOtherwise.getOrDefault(value, Set.of()));
    return keys;
  }
}
