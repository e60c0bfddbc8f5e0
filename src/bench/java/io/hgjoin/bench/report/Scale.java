package io.hgjoin.bench.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Places values along an axis that runs from its first tick to its last. */
record Scale(List<Double> ticks, DoubleUnaryOperator warp, double start, double end) {

  /** A logarithmic axis with a tick at each power of ten. */
  static Scale decades(DoubleStream values, double start, double end) {
    DoubleSummaryStatistics logs = values.map(Math::log10).summaryStatistics();
    if (!Double.isFinite(logs.getMin() + logs.getMax())) {
      throw new IllegalArgumentException("a logarithmic axis needs values, and all above zero");
    }
    int low = (int) Math.floor(logs.getMin());
    int high = Math.max(low + 1, (int) Math.ceil(logs.getMax()));
    List<Double> ticks = IntStream.rangeClosed(low, high).mapToObj(e -> Math.pow(10, e)).toList();
    return new Scale(ticks, Math::log10, start, end);
  }

  /** An axis with a tick at each of the values. */
  static Scale through(DoubleStream values, boolean isLog, double start, double end) {
    List<Double> ticks = values.distinct().sorted().boxed().toList();
    return new Scale(ticks, isLog ? Math::log10 : value -> value, start, end);
  }

  double place(double value) {
    double low = warp.applyAsDouble(ticks.get(0));
    double span = warp.applyAsDouble(ticks.get(ticks.size() - 1)) - low;
    return start + (end - start) * (span == 0 ? 0.5 : (warp.applyAsDouble(value) - low) / span);
  }
}
