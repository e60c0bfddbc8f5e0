package io.hgjoin.bench;

import io.hgjoin.bench.data.Documents;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.query.Pattern;
import io.hgjoin.bench.query.TagPattern;
import io.hgjoin.bench.report.MarkdownTable;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.plan.cost.Price;
import io.hgjoin.plan.cost.Step;
import io.hgjoin.plan.cost.StepCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Times every plan of some small patterns, and fits the cost formulas' constants to the times. */
@Command(name = "calibrate", description = "Fits the cost formulas' constants to measured plans.")
final class CalibrateCommand implements Callable<Integer> {
  private static final int ROUNDS = 20_000;
  private static final Price[] PRICES = Price.values();

  /** Sparse and dense, nested and referring, of every shape, and none from the workload. */
  private static final List<Pattern> PATTERNS =
      List.of(
          Pattern.parse("a:africa b:incategory", "a>b"),
          Pattern.parse("a:categories b:name c:catgraph", "a>b c>b"),
          Pattern.parse("a:listitem b:keyword", "a>b"),
          Pattern.parse("a:watch b:category", "a>b"),
          Pattern.parse("a:bidder b:increase", "a-b"),
          Pattern.parse("a:mail b:emph c:keyword", "a>b a>c"),
          Pattern.parse("a:item b:mail c:listitem", "a>b a>c"),
          Pattern.parse("a:parlist b:bold c:emph", "a>b a>c"),
          Pattern.parse("a:mailbox b:emph c:keyword", "a>c b>c"),
          Pattern.parse("a:item b:description c:bold", "a>c b>c"),
          Pattern.parse("a:annotation b:parlist c:text", "a>c b>c"),
          Pattern.parse("a:watch b:seller c:open_auction", "a-c c-b"),
          Pattern.parse("a:watch b:bidder c:open_auction d:date", "a-c c-b b-d"),
          Pattern.parse("a:mailbox b:mail c:emph d:bold", "a>c a>d b>c b>d"),
          Pattern.parse("a:description b:parlist c:bold d:emph", "a>c a>d b>c b>d"));

  /** Of a pattern's many plans, so many are timed. */
  private static final int MOST_PLANS = 8;

  @Option(names = "--factor", description = "The size of the generated document.")
  double factor = 1;

  @Mixin Documents documents = new Documents();
  @Mixin Stopwatch stopwatch = new Stopwatch(0.05, 10);

  @Override
  public Integer call() throws Exception {
    GraphIndex index = GraphIndex.of(documents.generate(factor).load());
    List<double[]> work = new ArrayList<>();
    // The first pass only warms up all the operators.
    for (int pass = 0; pass < 2; pass++) {
      work.clear();
      for (Pattern shape : PATTERNS) {
        TagPattern pattern = new TagPattern(shape, index);
        List<List<Step>> plans = pattern.plans();
        int count = Math.min(MOST_PLANS, plans.size());
        for (int i = 0; i < count; i++) {
          work.add(workPerNanosecond(pattern, plans.get(i * plans.size() / count)));
        }
      }
    }
    double[] now = Arrays.stream(PRICES).mapToDouble(Price::nanos).toArray();
    double[] fitted = fit(work, now);
    MarkdownTable table = new MarkdownTable("Price", "In use, ns:", "Fitted, ns:");
    for (Price price : PRICES) {
      table.add("`" + price + "`", show(price.nanos()), show(fitted[price.ordinal()]));
    }
    table.add("Median error over " + work.size() + " plans", error(work, now), error(work, fitted));
    table.print();
    return 0;
  }

  /** How often a plan pays each price, over its time: the right prices make these add up to 1. */
  private double[] workPerNanosecond(TagPattern pattern, List<Step> plan) throws Exception {
    double nanos = stopwatch.time(deadline -> pattern.run(plan)).time().seconds() * 1e9;
    double[] work = new double[PRICES.length];
    long before = 0;
    for (int s = 0; s < plan.size(); s++) {
      long after = pattern.run(plan.subList(0, s + 1));
      for (Price price : PRICES) {
        work[price.ordinal()] +=
            StepCost.times(
                    price, pattern.states().pattern(), plan.get(s), (double) before, (double) after)
                / nanos;
      }
      before = after;
    }
    return work;
  }

  /** Least squares of the relative errors with no price below 0, by coordinate descent. */
  private static double[] fit(List<double[]> work, double[] start) {
    double[] prices = start.clone();
    for (int round = 0; round < ROUNDS; round++) {
      int p = round % prices.length;
      double slope = work.stream().mapToDouble(plan -> plan[p] * (1 - dot(plan, prices))).sum();
      double curve = work.stream().mapToDouble(plan -> plan[p] * plan[p]).sum();
      prices[p] = curve == 0 ? prices[p] : Math.max(0, prices[p] + slope / curve);
    }
    return prices;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static String error(List<double[]> work, double[] prices) {
    double[] errors =
        work.stream().mapToDouble(plan -> Math.abs(dot(plan, prices) - 1)).sorted().toArray();
    return Math.round(100 * errors[errors.length / 2]) + "%";
  }

  private static String show(double nanos) {
    return String.format(Locale.ROOT, "%.1f", nanos);
  }
}
