package io.hgjoin.bench.kernel;

import io.hgjoin.bench.query.Pattern;
import io.hgjoin.bench.query.TagPattern;
import io.hgjoin.plan.cost.Step;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each operator of the HGJoin family, with the expansion of its rows. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class JoinKernels extends Kernels {
  private static final Map<String, Pattern> PATTERNS =
      Map.of(
          "HGJoin", Pattern.parse("t:text e:emph", "t>e"),
          "T-HGJoin", Pattern.parse("t:text e:emph b:bold", "t>e t>b"),
          "IT-HGJoin", Pattern.parse("m:mail b:bold k:keyword", "m>k b>k"),
          "Bi-HGJoin", Pattern.parse("i:item l:listitem e:emph k:keyword", "i>e i>k l>e l>k"),
          "SortMerge", Pattern.parse("m:mail t:text e:emph", "m>t t>e"));

  @Param({"HGJoin", "T-HGJoin", "IT-HGJoin", "Bi-HGJoin", "SortMerge"})
  String operator;

  private TagPattern pattern;
  private List<Step> plan;

  @Setup
  public void takeTheShortestPlan(Auctions auctions) {
    pattern = new TagPattern(Objects.requireNonNull(PATTERNS.get(operator)), auctions.index);
    plan = pattern.plans().get(0);
  }

  @Benchmark
  public long join() {
    return pattern.run(plan);
  }
}
