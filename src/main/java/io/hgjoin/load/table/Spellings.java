package io.hgjoin.load.table;

import static java.util.Objects.requireNonNullElse;

import io.hgjoin.builder.ColumnBuilder;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.sink.Property;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the columns of text tables their clean form, where all of a column's values are numbers or
 * dates in one other spelling. Where two spellings fit and differ, it stays text.
 */
public final class Spellings implements Loading.Part {
  private static final Pattern NONE =
      Pattern.compile(
          "(?i)#(N/A|NV|DIV/0!|VALUE!|WERT!|REF!|NAME\\?|NUM!|NULL!)|n/a|n\\.a\\.|na|nan|nat|null|none|<na>|[-\u2013\u2014]|");

  /** No number or date is longer. */
  private static final int LONGEST = 64;

  /**
   * One way to read a value.
   *
   * @param option the key and value that choose it
   * @param clean gives the clean form, or null where the value does not fit
   * @param needsOption whether it is too much of a guess to be taken unasked
   */
  record Reading(String option, Function<String, @Nullable String> clean, boolean needsOption) {}

  private record Watched(String name, String file, boolean isCopy) {}

  private final Loading loading;
  private final Map<ColumnBuilder, Watched> columns = new LinkedHashMap<>();

  private Spellings(Loading loading) {
    this.loading = loading;
  }

  /** Looks at a column once it is full, unless its type is declared. */
  public static void watch(Property.Writer writer, String file, Loading loading) {
    watch(writer, new Watched(writer.name(), file, false), loading);
  }

  /** Likewise for a copy of a watched column, whose doubts need not be reported twice. */
  static void watchCopy(Property.Writer writer, String file, Loading loading) {
    watch(writer, new Watched(writer.name(), file, true), loading);
  }

  private static void watch(Property.Writer writer, Watched place, Loading loading) {
    if (writer.type() == null) {
      loading
          .part(Spellings.class, () -> new Spellings(loading))
          .columns
          .putIfAbsent(writer.column(), place);
    }
  }

  @Override
  public void finish() {
    String decimal = loading.options().decimal();
    List<Reading> readings = new ArrayList<>(NumberSpelling.readings(decimal));
    readings.addAll(DateSpelling.readings(loading.options().dates()));
    Set<String> withCommas = new HashSet<>();
    Map<ColumnBuilder, Watched> plain = new LinkedHashMap<>();
    columns.forEach(
        (column, place) -> {
          if (column.isPlainlyNumeric() && !"comma".equals(decimal)) {
            plain.put(column, place);
          } else if (!holdsIsoDates(column)
              && respell(column, place, readings).equals("decimal=comma")) {
            withCommas.add(place.file);
          }
        });
    // Beside decimal commas, 1.200 may well be a thousand and more.
    plain.forEach(
        (column, place) -> {
          if (withCommas.contains(place.file)) {
            respell(column, place, readings);
          }
        });
  }

  private static boolean holdsIsoDates(ColumnBuilder column) {
    return IntStream.range(0, column.entryCount())
        .allMatch(entry -> DateSpelling.isIso(column.value(entry)));
  }

  /** Returns the option of the one reading that fitted, or nothing. */
  private String respell(ColumnBuilder column, Watched place, List<Reading> readings) {
    List<Reading> fitting = new ArrayList<>(readings);
    boolean hasValue = false;
    for (int entry = 0; entry < column.entryCount() && !fitting.isEmpty(); entry++) {
      String value = column.value(entry).strip();
      if (!NONE.matcher(value).matches()) {
        hasValue = true;
        fitting.removeIf(reading -> value.length() > LONGEST || reading.clean.apply(value) == null);
      }
    }
    if (fitting.isEmpty() || !hasValue) {
      return "";
    }
    if (fitting.stream().anyMatch(reading -> !reading.needsOption)) {
      fitting.removeIf(Reading::needsOption);
    }
    String doubtful = doubtful(column, fitting);
    if (doubtful != null) {
      column.declare(ColumnType.VARCHAR);
      if (place.isCopy) {
        return "";
      }
      String options =
          fitting.stream().map(Reading::option).distinct().collect(Collectors.joining(" or "));
      loading
          .problems()
          .add(
              ProblemLog.Kind.AMBIGUOUS_COLUMN,
              place.file,
              0,
              () ->
                  "column %s stays text, since %s can be read in more than one way. Settle it with %s."
                      .formatted(place.name, ProblemLog.quote(doubtful), options));
      return "";
    }
    rewrite(column, place, fitting.get(0));
    return fitting.size() == 1 ? fitting.get(0).option : "";
  }

  /** A value on which the readings differ, if there is one. */
  private static @Nullable String doubtful(ColumnBuilder column, List<Reading> fitting) {
    boolean isGuess = fitting.get(0).needsOption;
    for (int entry = 0; entry < column.entryCount() && (isGuess || fitting.size() > 1); entry++) {
      String value = column.value(entry).strip();
      if (!NONE.matcher(value).matches()
          && (isGuess
              || fitting.stream().map(reading -> reading.clean.apply(value)).distinct().count()
                  > 1)) {
        return value;
      }
    }
    return null;
  }

  private void rewrite(ColumnBuilder column, Watched place, Reading reading) {
    List<String> examples = new ArrayList<>();
    column.rewrite(
        value -> {
          String clean =
              NONE.matcher(value.strip()).matches() ? null : reading.clean.apply(value.strip());
          if (examples.isEmpty() && !value.equals(clean)) {
            examples.add(ProblemLog.quote(value) + " as " + requireNonNullElse(clean, "NULL"));
          }
          return clean;
        });
    examples.forEach(
        example ->
            loading.hint(
                "Column %s reads %s. To keep it as it is written, set types=text"
                    .formatted(place.name, example)));
  }
}
