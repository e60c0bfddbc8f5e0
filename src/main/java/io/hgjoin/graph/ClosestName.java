package io.hgjoin.graph;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the known name that a misspelt one was most likely meant to be. */
public final class ClosestName {
  private ClosestName() {}

  /** The nearest known name in any letter case, or null where none is near enough to suggest. */
  public static @Nullable String to(String name, Collection<String> known) {
    String wanted = name.toLowerCase(Locale.ROOT);
    String best = null;
    int least = Math.max(2, wanted.length() / 3) + 1;
    for (String candidate : known) {
      if (Math.abs(candidate.length() - wanted.length()) < least) {
        int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
        if (distance < least && distance < Math.max(wanted.length(), candidate.length())) {
          least = distance;
          best = candidate;
        }
      }
    }
    return best;
  }

  /** A sentence to end an error with, such as {@code " Did you mean 'x'?"}, or nothing. */
  public static String suggestion(String name, Collection<String> known) {
    String nearest = to(name, known);
    return nearest == null ? "" : " Did you mean '" + nearest + "'?";
  }

  /** Edits between the two, where swapping neighbours counts as one. */
  private static int distance(String a, String b) {
    int[] older = new int[b.length() + 1];
    int[] previous = new int[b.length() + 1];
    for (int j = 0; j <= b.length(); j++) {
      previous[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int[] row = new int[b.length() + 1];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(previous[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
      older = previous;
      previous = row;
    }
    return previous[b.length()];
  }
}
