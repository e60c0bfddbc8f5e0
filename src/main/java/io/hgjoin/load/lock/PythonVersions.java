package io.hgjoin.load.lock;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Compares Python's versions with Poetry's constraints, to choose among a package's entries. */
final class PythonVersions {
  private static final Pattern CLAUSE =
      Pattern.compile("(===?|!=|~=|[<>]=?|[~^=])?\\s*+v?([\\d*][^\\s,|]*+)");
  private static final Pattern VERSION =
      Pattern.compile("(?:\\d++!)?([\\d.]*\\d)?[-_.]?(dev|a|b|rc|post)?[a-z]*+[-_.]?(\\d*+).*");

  /** The kinds of release with one number, in their order. The empty one is the final release. */
  private static final List<String> STAGES = List.of("dev", "a", "b", "rc", "", "post");

  private record Version(double[] release, int stage, double number) {
    static Version of(String text) {
      Matcher parts = VERSION.matcher(text.toLowerCase(Locale.ROOT));
      if (!parts.matches() || parts.group(1) == null) {
        return new Version(new double[0], STAGES.indexOf(""), 0);
      }
      double[] release =
          Arrays.stream(parts.group(1).split("\\.", -1))
              .mapToDouble(part -> Double.parseDouble("0" + part))
              .toArray();
      return new Version(
          release,
          STAGES.indexOf(requireNonNullElse(parts.group(2), "")),
          Double.parseDouble("0" + parts.group(3)));
    }

    double part(int place) {
      return place < release.length ? release[place] : 0;
    }

    boolean agrees(Version other, int parts) {
      return IntStream.range(0, parts).allMatch(i -> part(i) == other.part(i));
    }

    int compare(Version other) {
      for (int i = 0; i < Math.max(release.length, other.release.length); i++) {
        if (part(i) != other.part(i)) {
          return Double.compare(part(i), other.part(i));
        }
      }
      return stage != other.stage
          ? Integer.compare(stage, other.stage)
          : Double.compare(number, other.number);
    }
  }

  private PythonVersions() {}

  /** Whether a version meets a constraint such as {@code >=1.2,<2 || ^3.1}. */
  static boolean allows(String constraint, String version) {
    Version own = Version.of(version);
    return Arrays.stream(constraint.split("\\|\\|?", -1))
        .anyMatch(
            range ->
                CLAUSE
                    .matcher(range)
                    .results()
                    .allMatch(c -> meets(own, requireNonNullElse(c.group(1), "=="), c.group(2))));
  }

  private static boolean meets(Version own, String operator, String text) {
    Version bound = Version.of(text);
    int length = bound.release.length;
    int order = own.compare(bound);
    boolean isEqual = text.endsWith("*") ? own.agrees(bound, length) : order == 0;
    return switch (operator) {
      case "<" -> order < 0;
      case "<=" -> order <= 0;
      case ">" -> order > 0;
      case ">=" -> order >= 0;
      case "!=" -> !isEqual;
      case "~=" -> order >= 0 && own.agrees(bound, length - 1);
      case "~" -> order >= 0 && own.agrees(bound, Math.min(2, length));
      case "^" ->
          order >= 0
              && own.agrees(
                  bound,
                  1
                      + IntStream.range(0, length)
                          .filter(i -> bound.part(i) != 0)
                          .findFirst()
                          .orElse(length - 1));
      default -> isEqual;
    };
  }
}
