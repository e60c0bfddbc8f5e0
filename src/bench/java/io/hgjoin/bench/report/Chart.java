package io.hgjoin.bench.report;

/** One panel of a {@link Figure}. Its times lie on a logarithmic axis. */
public abstract sealed class Chart permits DotChart, LineChart {
  abstract int width();

  abstract int height();

  abstract void draw(Svg svg);
}
