package io.hgjoin.load.text;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges whether a first row with none of the usual names is a header, by the rows below it. */
final class HeaderGuess {
  /** What the evidence shows. */
  enum Verdict {
    HEADER,
    ROW,
    UNKNOWN
  }

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++[.,]?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  /** Words that name a kind of thing or a role, as columns do and keys seldom do. */
  private static final Set<String> COLUMN_WORDS =
      Set.of(
          ("id key name code node vertex edge label type kind weight relation source target from to"
                  + " parent child user person friend follower followee employee manager package"
                  + " module library service dependency depends requires part component item task"
                  + " predecessor successor upstream downstream sender recipient receiver citing"
                  + " cited left right")
              .split(" ", -1));

  private HeaderGuess() {}

  static Verdict of(List<String> first, List<List<String>> others) {
    List<String> keys = keys(first);
    if (keys.stream().anyMatch(HeaderGuess::isNumber)) {
      return Verdict.ROW;
    }
    if (others.stream().anyMatch(row -> keys(row).stream().anyMatch(keys::contains))) {
      return Verdict.ROW;
    }
    boolean isAlike = true;
    for (int column = 0; column < first.size(); column++) {
      List<String> below = column(others, column);
      String cell = first.get(column);
      if (!cell.isEmpty() && !below.isEmpty() && below.stream().allMatch(HeaderGuess::isNumber)) {
        return isNumber(cell) ? Verdict.ROW : Verdict.HEADER;
      }
      if (column >= keys.size() && !cell.isEmpty() && below.contains(cell)) {
        return Verdict.ROW;
      }
      isAlike &= below.stream().anyMatch(other -> pattern(other).equals(pattern(cell)));
    }
    // Keys such as n1, a.b or single letters show their kind; plain words show nothing.
    boolean isTelling = keys.stream().allMatch(key -> !key.matches("[\\p{L} _]{2,}"));
    if (isAlike && isTelling) {
      return Verdict.ROW;
    }
    Set<String> keyWords =
        others.stream()
            .flatMap(row -> keys(row).stream())
            .flatMap(HeaderGuess::words)
            .collect(Collectors.toSet());
    Predicate<String> namesColumn = word -> COLUMN_WORDS.contains(word) && !keyWords.contains(word);
    if (keys.stream().allMatch(key -> words(key).anyMatch(namesColumn))
        || (!others.isEmpty() && keys.stream().map(TableHeader::plain).anyMatch(namesColumn))) {
      return Verdict.HEADER;
    }
    if (others.isEmpty()) {
      return Verdict.ROW;
    }
    boolean areKeysCodes =
        others.stream().allMatch(row -> keys(row).stream().allMatch(k -> k.matches(".*[\\d@/].*")));
    return areKeysCodes && !isTelling && !isAlike ? Verdict.HEADER : Verdict.UNKNOWN;
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  private static List<String> keys(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).limit(2).toList();
  }

  /** The values of a column that are not empty. */
  static List<String> column(List<List<String>> rows, int column) {
    return rows.stream()
        .filter(row -> column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }

  /**
   * The cell with each run of letters as {@code a}, or {@code A} for a lone one, and digits as 0.
   */
  private static String pattern(String cell) {
    return cell.replaceAll("\\p{L}", "A").replaceAll("AA+", "a").replaceAll("\\d+", "0");
  }

  private static Stream<String> words(String cell) {
    return WORD_BREAK.splitAsStream(cell).map(word -> word.toLowerCase(Locale.ROOT));
  }
}
