package io.hgjoin.rule.recursion.edges;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.hgjoin.batch.Batch;
import java.util.function.Consumer;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/** The {@link StepGraph}s of one graph that were last used. Threads may share it. */
public final class StepGraphs {
  private static final int KEPT = 8;

  /** About what it takes to number and label a row, which must leave half of the heap. */
  private static final int BYTES_PER_ROW = 160;

  /** A graph, or why there is none. */
  private record Finding(@Nullable StepGraph graph, String obstacle) {}

  /** The collector may take any of them, since each can be made again. */
  private final Cache<EdgeSource.Identity, Finding> findings =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(KEPT).softValues().build();

  private StepGraphs() {}

  /**
   * The graph of some edges, made on first use; or null, once {@code whyNot} has been told the
   * reason.
   */
  public static @Nullable StepGraph of(EdgeSource source, Consumer<String> whyNot) {
    if (!source.isOfOneGraph()) {
      whyNot.accept("the step joins tables of two graphs");
      return null;
    }
    StepGraphs known = source.index().derived(StepGraphs.class, unused -> new StepGraphs());
    Finding finding = known.findings.getIfPresent(source.identity());
    if (finding == null) {
      // No lock is held meanwhile, so a cancelled statement never waits for another's labelling.
      finding = find(source);
      known.findings.put(source.identity(), finding);
    }
    if (finding.graph() == null) {
      whyNot.accept(finding.obstacle());
    }
    return finding.graph();
  }

  private static Finding find(EdgeSource source) {
    double rows =
        Math.max(
            source.index().graph().nodeCount(),
            source.links() == null ? 0 : source.index().graph().edgeCount());
    for (RelNode scan : source.scans()) {
      rows = Math.max(rows, requireNonNull(scan.getTable()).getRowCount());
    }
    if (rows * BYTES_PER_ROW > Runtime.getRuntime().maxMemory() / 2.0) {
      return new Finding(null, "the heap is too small to index the step's edges");
    }
    StringBuilder obstacle = new StringBuilder();
    Batch edges = StepRows.of(source, obstacle::append);
    return new Finding(edges == null ? null : new StepGraph(source, edges), obstacle.toString());
  }
}
