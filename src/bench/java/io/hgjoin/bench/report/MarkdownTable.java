package io.hgjoin.bench.report;

import io.hgjoin.bench.measure.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table to paste into the docs, padded so that it also reads well on a terminal. */
public final class MarkdownTable {
  private final List<Boolean> isRight;
  private final List<List<String>> rows = new ArrayList<>();

  /** A heading that ends in a colon loses it, and its column is aligned to the right. */
  public MarkdownTable(String... headings) {
    this(List.of(headings));
  }

  /** As {@link #MarkdownTable(String...)}. */
  public MarkdownTable(List<String> headings) {
    isRight = headings.stream().map(heading -> heading.endsWith(":")).toList();
    rows.add(headings.stream().map(heading -> heading.replaceFirst(":$", "")).toList());
  }

  public void add(Object... cells) {
    add(Arrays.asList(cells));
  }

  /** Adds a row. Integers get their thousands marked; all else is shown by {@code toString}. */
  public void add(List<?> cells) {
    if (cells.size() != isRight.size()) {
      throw new IllegalArgumentException(cells + " does not fit the columns " + rows.get(0));
    }
    rows.add(cells.stream().map(MarkdownTable::show).toList());
  }

  /** Prints the table and an empty line to standard output, unless it has no rows. */
  public void print() {
    if (rows.size() > 1) {
      System.out.println(this);
    }
  }

  @Override
  public String toString() {
    int[] widths = new int[isRight.size()];
    List<String> rule = new ArrayList<>();
    for (int c = 0; c < widths.length; c++) {
      for (List<String> row : rows) {
        widths[c] = Math.max(widths[c], Math.max(3, row.get(c).length()));
      }
      rule.add("-".repeat(widths[c] - 1) + (isRight.get(c) ? ":" : "-"));
    }
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(1, rule);
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      for (int c = 0; c < widths.length; c++) {
        String padding = " ".repeat(widths[c] - line.get(c).length());
        text.append("| ").append(isRight.get(c) ? padding + line.get(c) : line.get(c) + padding);
        text.append(' ');
      }
      text.append("|\n");
    }
    return text.toString();
  }

  private static String show(Object cell) {
    return cell instanceof Integer || cell instanceof Long
        ? Units.count(((Number) cell).longValue())
        : cell.toString();
  }
}
