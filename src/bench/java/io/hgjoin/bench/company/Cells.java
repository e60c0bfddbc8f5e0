package io.hgjoin.bench.company;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All the cells of a result, to be compared with those of another engine. */
record Cells(List<@Nullable Object[]> rows) {
  private static final double TOLERANCE = 1e-9;
  private static final Comparator<@Nullable Object> BY_VALUE = Comparator.nullsFirst(Cells::order);

  static Cells read(ResultSet result) throws SQLException {
    int width = result.getMetaData().getColumnCount();
    List<@Nullable Object[]> rows = new ArrayList<>();
    while (result.next()) {
      @Nullable Object[] row = new Object[width];
      for (int column = 0; column < width; column++) {
        Object cell = result.getObject(column + 1);
        row[column] = cell instanceof Array array ? elements(array.getArray()) : cell;
      }
      rows.add(row);
    }
    return new Cells(rows);
  }

  /** The first way in which these differ from the judge's, if they do. */
  Optional<String> difference(Cells judge, boolean isOrdered) {
    if (rows.size() != judge.rows.size()) {
      return Optional.of(rows.size() + " rows, not " + judge.rows.size());
    }
    List<@Nullable Object[]> ours = isOrdered ? rows : sorted();
    List<@Nullable Object[]> theirs = isOrdered ? judge.rows : judge.sorted();
    for (int row = 0; row < ours.size(); row++) {
      if (!Arrays.equals(ours.get(row), theirs.get(row), (a, b) -> agree(a, b) ? 0 : 1)) {
        return Optional.of(
            Arrays.toString(ours.get(row)) + ", not " + Arrays.toString(theirs.get(row)));
      }
    }
    return Optional.empty();
  }

  private List<@Nullable Object[]> sorted() {
    return rows.stream().sorted((a, b) -> Arrays.compare(a, b, BY_VALUE)).toList();
  }

  private static String elements(Object array) {
    return Arrays.deepToString(new Object[] {array});
  }

  /** An average of integers may be an integer in HGJoin, and is a DOUBLE in DuckDB. */
  private static boolean agree(@Nullable Object ours, @Nullable Object theirs) {
    if (ours instanceof Number number && theirs instanceof Double real) {
      boolean isWhole = ours instanceof Integer || ours instanceof Long;
      double expected = isWhole ? real.longValue() : real;
      return Math.abs(number.doubleValue() - expected) <= TOLERANCE * Math.abs(expected);
    }
    return BY_VALUE.compare(ours, theirs) == 0;
  }

  private static int order(Object a, Object b) {
    return a instanceof Number && b instanceof Number
        ? new BigDecimal(a.toString()).compareTo(new BigDecimal(b.toString()))
        : a.toString().compareTo(b.toString());
  }
}
