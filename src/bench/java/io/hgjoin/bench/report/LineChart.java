package io.hgjoin.bench.report;

import io.hgjoin.bench.measure.Time;
import io.hgjoin.bench.measure.Units;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Times against a number, one line a series. A time-out is a hollow mark. */
public final class LineChart extends Chart {
  private record Point(double x, Time time) {}

  private final String title;
  private final String axisName;
  private final Map<String, List<Point>> series = new LinkedHashMap<>();
  private boolean isLogX;

  public LineChart(String title, String axisName) {
    this.title = title;
    this.axisName = axisName;
  }

  /** Makes the horizontal axis logarithmic too, so that linear growth is a straight line. */
  public LineChart logX() {
    isLogX = true;
    return this;
  }

  /** Adds the next point of a series. */
  public void add(String name, double x, Time time) {
    series.computeIfAbsent(name, unused -> new ArrayList<>()).add(new Point(x, time));
  }

  @Override
  int width() {
    return 440;
  }

  @Override
  int height() {
    return 330;
  }

  @Override
  void draw(Svg svg) {
    svg.title(title);
    double top = svg.legend(List.copyOf(series.keySet()), width());
    double bottom = height() - 50;
    Scale xs = Scale.through(points().mapToDouble(Point::x), isLogX, 80, width() - 30);
    Scale ys = Scale.decades(points().mapToDouble(point -> point.time().seconds()), bottom, top);
    for (double tick : ys.ticks()) {
      svg.line(xs.start() - 8, ys.place(tick), xs.end() + 8, ys.place(tick), Svg.GRID, 1);
      svg.label(xs.start() - 13, ys.place(tick), "end", Units.time(tick));
    }
    for (double tick : xs.ticks()) {
      svg.line(xs.place(tick), bottom, xs.place(tick), bottom + 4, Svg.LINK, 1);
      svg.label(xs.place(tick), bottom + 14, "middle", Units.number(tick));
    }
    svg.label((xs.start() + xs.end()) / 2, bottom + 33, "middle", axisName);
    int index = 0;
    for (List<Point> line : series.values()) {
      double[] x = line.stream().mapToDouble(point -> xs.place(point.x())).toArray();
      double[] y = line.stream().mapToDouble(point -> ys.place(point.time().seconds())).toArray();
      for (int i = 0; i < x.length; i++) {
        if (i + 1 < x.length) {
          svg.line(x[i], y[i], x[i + 1], y[i + 1], Svg.colour(index), 1.5);
        }
        svg.mark(x[i], y[i], index, line.get(i).time().isTimeOut());
      }
      index++;
    }
  }

  private Stream<Point> points() {
    return series.values().stream().flatMap(List::stream);
  }
}
