package io.hgjoin.bench.report;

import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.measure.Units;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Named rows with one dot a series, so that the gap between two dots is their ratio. A time-out is
 * a hollow dot.
 */
public final class DotChart extends Chart {
  private static final int ROW_HEIGHT = 20;

  private final String title;
  private final Map<String, Map<String, Time>> rows = new LinkedHashMap<>();
  private final Map<String, String> notes = new HashMap<>();

  public DotChart(String title) {
    this.title = title;
  }

  public void add(String row, String series, Time time) {
    rows.computeIfAbsent(row, unused -> new LinkedHashMap<>()).put(series, time);
  }

  /** Puts a few words, such as a ratio, at the end of a row. */
  public void note(String row, String words) {
    notes.put(row, words);
  }

  @Override
  int width() {
    return 880;
  }

  @Override
  int height() {
    return 95 + ROW_HEIGHT * rows.size();
  }

  @Override
  void draw(Svg svg) {
    List<String> series =
        rows.values().stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    svg.title(title);
    double top = svg.legend(series, width());
    double bottom = top + ROW_HEIGHT * rows.size();
    int longestName = rows.keySet().stream().mapToInt(String::length).max().orElse(0);
    DoubleStream all = rows.values().stream().flatMapToDouble(DotChart::seconds);
    Scale xs = Scale.decades(all, 30 + 6.5 * longestName, width() - (notes.isEmpty() ? 35 : 100));
    for (double tick : xs.ticks()) {
      svg.line(xs.place(tick), top, xs.place(tick), bottom, Svg.GRID, 1);
      svg.label(xs.place(tick), bottom + 12, "middle", Units.time(tick));
    }
    double y = top + ROW_HEIGHT / 2.0;
    for (Map.Entry<String, Map<String, Time>> row : rows.entrySet()) {
      DoubleSummaryStatistics span = seconds(row.getValue()).map(xs::place).summaryStatistics();
      svg.label(xs.start() - 12, y, "end", row.getKey());
      svg.line(span.getMin(), y, span.getMax(), y, Svg.LINK, 1.5);
      for (Map.Entry<String, Time> dot : row.getValue().entrySet()) {
        Time time = dot.getValue();
        svg.mark(xs.place(time.seconds()), y, series.indexOf(dot.getKey()), time.isTimeOut());
      }
      svg.label(width() - 14, y, "end", notes.getOrDefault(row.getKey(), ""));
      y += ROW_HEIGHT;
    }
  }

  private static DoubleStream seconds(Map<String, Time> row) {
    return row.values().stream().mapToDouble(Time::seconds);
  }
}
