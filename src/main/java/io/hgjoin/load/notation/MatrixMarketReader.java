package io.hgjoin.load.notation;

import static java.util.Objects.requireNonNullElse;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.KeyedGraph;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.load.reader.TextCursor;
import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A Matrix Market file: each entry is an edge from its row to its column. */
public final class MatrixMarketReader implements FormatReader {
  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)\\s*%+MatrixMarket\\s+matrix\\s+(coordinate|array)\\s+(\\w+)(?:\\s+(general|symmetric|skew-symmetric|hermitian))?\\s*");

  @Override
  public List<Format> formats() {
    return List.of(Format.MATRIX_MARKET);
  }

  @Override
  public boolean recognizes(Head head) {
    return Pattern.compile("(?i)\\s*+%++MatrixMarket").matcher(head.text()).lookingAt();
  }

  @Override
  public void read(Input file, Loading loading) {
    loading.reportFormat(Format.MATRIX_MARKET);
    TextCursor.read(
        file,
        cursor ->
            new Matrix(cursor, new KeyedGraph(file, loading), loading.options().undirected())
                .read());
  }

  /** One matrix while it is read. */
  private static final class Matrix {
    private final TextCursor cursor;
    private final KeyedGraph graph;
    private final boolean isArray;
    private final String symmetry;
    private final boolean isAsTheFileSays;

    Matrix(TextCursor cursor, KeyedGraph graph, @Nullable Boolean undirected) {
      this.cursor = cursor;
      this.graph = graph;
      isAsTheFileSays = undirected == null;
      cursor.takeWhile(Character::isWhitespace);
      Matcher banner = BANNER.matcher(requireNonNullElse(cursor.nextLine(), ""));
      if (!banner.matches()) {
        throw cursor.error(
            "Matrix Market starts as '%%MatrixMarket matrix coordinate real general' does. Fix the first line.");
      }
      isArray = banner.group(1).equalsIgnoreCase("array");
      symmetry = requireNonNullElse(banner.group(3), "general").toLowerCase(Locale.ROOT);
    }

    void read() {
      graph.declare(KeyedGraph.VERTEX);
      List<String> size = nextRow();
      long rows = integer(size, 0);
      long columns = integer(size, 1);
      long promised = isArray ? -1 : integer(size, 2);
      if (rows != columns) {
        graph.note(
            ProblemLog.Kind.GUESSED_ENDPOINTS,
            cursor.line(),
            "the matrix is not square. Row i and column i were read as one vertex.");
      }
      long found = isArray ? readArray(rows, columns) : readEntries(rows, columns);
      if (found < 0 || (!isArray && found != promised)) {
        graph.note(
            ProblemLog.Kind.SKIPPED,
            cursor.line(),
            "the number of entries is not what the size line says. Is the file whole?");
      }
      graph.addNumbered(Math.max(rows, columns));
      graph.finish("row and column numbers", "row -> column");
    }

    private long readEntries(long rows, long columns) {
      long count = 0;
      for (List<String> words = nextRow(); !words.isEmpty(); words = nextRow()) {
        long row = integer(words, 0);
        long column = integer(words, 1);
        if (row < 1 || column < 1 || row > rows || column > columns) {
          graph.note(
              ProblemLog.Kind.BAD_VALUE,
              cursor.line(),
              "the entry lies outside the matrix's size, and was read all the same.");
        }
        link(row, column, words.subList(2, words.size()));
        count++;
      }
      return count;
    }

    /** An array runs down its columns; a symmetric one has only the lower triangle. */
    private long readArray(long rows, long columns) {
      long count = 0;
      for (long column = 1; column <= columns && rows > 0; column++) {
        long top =
            symmetry.equals("general") ? 1 : symmetry.startsWith("skew") ? column + 1 : column;
        if (top > rows) {
          break;
        }
        for (long row = top; row <= rows; row++, count++) {
          List<String> words = nextRow();
          if (words.isEmpty()) {
            return -1;
          }
          if (!words.stream().allMatch(word -> word.matches("[-+]?[0.]+([eE].*)?"))) {
            link(row, column, words);
          }
        }
      }
      return nextRow().isEmpty() ? count : -1;
    }

    private void link(long row, long column, List<String> value) {
      String from = Long.toString(row);
      String to = Long.toString(column);
      graph.vertex(from, cursor.line());
      graph.vertex(to, cursor.line());
      graph.link(from, to, false, values(value, false));
      if (isAsTheFileSays && !symmetry.equals("general") && row != column) {
        graph.link(to, from, false, values(value, true));
      }
    }

    private Fields values(List<String> value, boolean isMirrored) {
      Fields values = new Fields(cursor.line());
      for (int part = 0; part < Math.min(2, value.size()); part++) {
        String number = value.get(part).replace("+", "").replace(".e", "e").replace(".E", "E");
        number = number.endsWith(".") ? number + "0" : number;
        if (isMirrored
            && (symmetry.startsWith("skew") || (symmetry.equals("hermitian") && part == 1))) {
          number = number.startsWith("-") ? number.substring(1) : "-" + number;
        }
        // It is also an edge list, whose columns have no names.
        values
            .put(part == 0 ? "weight" : "imaginary", Scalar.untyped(number))
            .put("column" + (part + 3), Scalar.untyped(number));
      }
      return values;
    }

    /** The words of the next line that is no comment; none at the end. */
    private List<String> nextRow() {
      for (String line = cursor.nextLine(); line != null; line = cursor.nextLine()) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer tokens = new StringTokenizer(line, " \t,"); tokens.hasMoreTokens(); ) {
          words.add(tokens.nextToken());
        }
        if (!words.isEmpty() && !words.get(0).startsWith("%")) {
          return words;
        }
      }
      return List.of();
    }

    private long integer(List<String> words, int place) {
      long number = place < words.size() ? KeyTable.number(words.get(place)) : KeyTable.NONE;
      if (number == KeyTable.NONE) {
        throw cursor.error(
            "Matrix Market needs a whole number as word "
                + (place + 1)
                + " of this line. Fix the file.");
      }
      return number;
    }
  }
}
