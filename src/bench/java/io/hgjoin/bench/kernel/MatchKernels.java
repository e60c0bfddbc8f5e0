package io.hgjoin.bench.kernel;

import io.hgjoin.index.Relation;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.match.Matcher;
import io.hgjoin.match.RangeTable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Building two tags' lists, and matching them. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class MatchKernels extends Kernels {
  private static final int BLOCK_RANGES = 4096;

  /** Many ancestors with one interval each, and few classes with many. */
  @Param({"text-emph", "person-category"})
  String tags;

  private int[] ancestors;
  private int[] descendants;
  private Alist alist;
  private Dlist dlist;

  @Setup
  public void findLists(Auctions auctions) {
    String[] names = tags.split("-", 2);
    ancestors = auctions.lists(names[0]).nodes();
    descendants = auctions.lists(names[1]).nodes();
    alist = auctions.lists(names[0]).alist(Relation.REACHES);
    dlist = auctions.lists(names[1]).dlist();
  }

  @Benchmark
  public Object[] buildLists(Auctions auctions) {
    return new Object[] {
      Alist.of(auctions.index.reach(), ancestors), Dlist.of(auctions.index, descendants)
    };
  }

  @Benchmark
  public long match() {
    Matcher matcher = Matcher.of(alist, dlist, () -> {});
    long ranges = 0;
    for (int from = 0; from < alist.classCount(); ) {
      RangeTable block = matcher.match(from, alist.classCount(), BLOCK_RANGES);
      ranges += block.rangeCount();
      from = block.toClass();
    }
    return ranges;
  }
}
