package io.hgjoin.bench.report;

import com.google.errorprone.annotations.FormatMethod;
import java.util.List;
import java.util.Locale;

/** The few shapes that the charts are made of, as SVG text. */
final class Svg {
  static final String GRID = "#e2e2e2";
  static final String LINK = "#b0b0b0";

  /** Okabe and Ito's palette, which colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private final StringBuilder text = new StringBuilder();

  static String colour(int series) {
    return COLOURS.get(series % COLOURS.size());
  }

  @FormatMethod
  void add(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  void line(double x1, double y1, double x2, double y2, String colour, double width) {
    add(
        "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" stroke-width=\"%.1f\"/>",
        x1, y1, x2, y2, colour, width);
  }

  /** A hollow mark is a lower bound. */
  void mark(double x, double y, int series, boolean isHollow) {
    add(
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" stroke=\"%s\" stroke-width=\"1.5\" fill=\"%s\"/>",
        x, y, colour(series), isHollow ? "#fff" : colour(series));
  }

  /** Words centred on y; the anchor is {@code start}, {@code middle} or {@code end}. */
  void label(double x, double y, String anchor, String words) {
    add(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
        x, y + 4, anchor, escape(words));
  }

  void title(String words) {
    add("<text x=\"12\" y=\"22\" font-size=\"14\" font-weight=\"bold\">%s</text>", escape(words));
  }

  /** Names the series under the title, wrapping at the width, and returns the y below them. */
  double legend(List<String> names, double width) {
    double x = 16;
    double y = 42;
    for (int series = 0; series < names.size(); series++) {
      double room = 26 + 6.2 * names.get(series).length();
      if (x + room > width) {
        x = 16;
        y += 17;
      }
      mark(x, y, series, false);
      label(x + 9, y, "start", names.get(series));
      x += room;
    }
    return y + 20;
  }

  private static String escape(String words) {
    return words.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
