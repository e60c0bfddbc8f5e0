package io.hgjoin.load.sink;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.graph.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Counts and lists what a load skipped or guessed; under {@code strict}, refuses it. Threads may
 * share it.
 */
public final class ProblemLog {
  /** Of each kind, this many are listed. All are counted. */
  static final int MOST_LISTED = 100_000;

  private static final int LONGEST_QUOTE = 120;

  /** The kinds of problem, each of which gets one warning. */
  public enum Kind {
    DANGLING_REFERENCE("reference names no id", "references name no id"),
    DANGLING_EDGE("edge has an unknown endpoint", "edges have an unknown endpoint"),
    NULL_ENDPOINT("edge lacks an endpoint", "edges lack an endpoint"),
    REPEATED_ID("id is repeated", "ids are repeated"),
    SIMILAR_KEY("key is spelled in two ways", "keys are spelled in two ways"),
    MISSING_ID("node has no id", "nodes have no id"),
    SHORT_ROW("row is short", "rows are short"),
    LONG_ROW("row is long", "rows are long"),
    BAD_VALUE("value does not fit its type", "values do not fit their types"),
    AMBIGUOUS_COLUMN("column can be read in two ways", "columns can be read in two ways"),
    ENCODING("file's encoding was guessed", "files' encodings were guessed"),
    GUESSED_ENDPOINTS("table's endpoints were guessed", "tables' endpoints were guessed"),
    DECLARATION("declaration was not read", "declarations were not read"),
    ENTITY("entity was not expanded", "entities were not expanded"),
    SKIPPED("part of the source was skipped", "parts of the source were skipped"),
    UNUSED_OPTION("option has no effect", "options have no effect");

    private final String one;
    private final String many;

    Kind(String one, String many) {
      this.one = one;
      this.many = many;
    }
  }

  private final boolean strict;
  private final Map<Kind, List<Problem>> listed = new EnumMap<>(Kind.class);
  private final long[] counts = new long[Kind.values().length];

  public ProblemLog(boolean strict) {
    this.strict = strict;
  }

  /** A value from a file as a message shows it: in quotes, and not too long. */
  public static String quote(String value) {
    if (value.codePointCount(0, value.length()) <= LONGEST_QUOTE) {
      return '"' + value + '"';
    }
    return '"' + value.substring(0, value.offsetByCodePoints(0, LONGEST_QUOTE)) + "...\"";
  }

  /** The error for a fault that no option forgives; a line of 0 is left out. */
  public static HgJoinException failure(String file, long line, String message) {
    return new HgJoinException(new Problem(file, line, message).toString());
  }

  /** Notes a problem. The message is a sentence, and is made only if it is needed. */
  public synchronized void add(Kind kind, String file, long line, Supplier<String> message) {
    if (strict) {
      throw failure(file, line, message.get() + " Fix that, or drop strict=true to load anyway.");
    }
    if (counts[kind.ordinal()]++ < MOST_LISTED) {
      listed
          .computeIfAbsent(kind, k -> new ArrayList<>())
          .add(new Problem(file, line, message.get()));
    }
  }

  List<Problem> list() {
    return listed.values().stream().flatMap(List::stream).sorted(byPlace()).toList();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    listed.forEach(
        (kind, problems) -> {
          long count = counts[kind.ordinal()];
          Problem first = problems.stream().min(byPlace()).orElseThrow();
          warnings.add(
              String.format(
                  Locale.ROOT,
                  "%,d %s (%ssee hgjoin.problems). %s%s",
                  count,
                  count == 1 ? kind.one : kind.many,
                  count > MOST_LISTED
                      ? String.format(Locale.ROOT, "for %,d of them, ", MOST_LISTED)
                      : "",
                  count == 1 ? "" : "The first: ",
                  first));
        });
    return warnings;
  }

  private static Comparator<Problem> byPlace() {
    return Comparator.comparing(Problem::file).thenComparingLong(Problem::line);
  }
}
