package io.hgjoin.bench.rival;

import io.hgjoin.bench.data.EdgeArrays;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.bench.measure.Deadline;
import io.hgjoin.bench.measure.Stopwatch;
import io.hgjoin.bench.query.Pattern;
import io.hgjoin.bench.query.Pattern.Edge;
import io.hgjoin.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/**
 * TwigStackD, after section 3.1 of the R-join paper: it lists the matches of a twig in a DAG.
 *
 * <p>Each vertex has a pool of partial solutions, grown from the bottom up. A node joins its pool
 * if it reaches something in each child's pool, and keeps links to all of those. Nodes come in the
 * order in which the twig join pops them, so a node's descendants in the spanning tree are one run
 * of a pool, which takes the place of the stack's pointers; the rest of the pool is swept through
 * the {@link Sspi}. Not thread-safe.
 */
public final class TwigStackD {
  private final Graph dag;
  private final Sspi index;

  /** Builds the index. */
  public TwigStackD(Graph dag) {
    this.dag = dag;
    index = new Sspi(EdgeArrays.of(dag));
  }

  /**
   * Sorts the lists of a twig's tags, and returns the task of listing its matches. The twig's edge
   * number i has to be a REACHES from an earlier vertex to vertex i + 1.
   */
  public Stopwatch.Task<Answer> prepare(Pattern twig) {
    for (int i = 0; i < twig.edges().size(); i++) {
      Edge edge = twig.edges().get(i);
      if (edge.isAdjacent() || edge.from() > i || edge.to() != i + 1) {
        throw new IllegalArgumentException("not a twig from the top down: " + twig);
      }
    }
    int[][] streams =
        twig.vertices().stream()
            .map(vertex -> Arrays.stream(vertex.nodes(dag)).map(index::rankOf).sorted().toArray())
            .toArray(int[][]::new);
    return deadline -> new Run(twig, deadline).match(streams);
  }

  /** A vertex's partial solutions, and the links into them from its parent's. */
  private final class Pool {
    final int[] ranks;
    final int[] nodes;
    final int[] withEntry;
    final IntArrayList links = new IntArrayList();
    final IntArrayList linkStart = IntArrayList.of(0);

    Pool(int[] ranks) {
      this.ranks = ranks;
      nodes = Arrays.stream(ranks).map(index::nodeAt).toArray();
      withEntry = IntStream.range(0, ranks.length).filter(i -> index.hasEntry(ranks[i])).toArray();
    }

    /** Links an ancestor to all that it reaches here, and says whether that is anything. */
    boolean link(int ancestor) {
      int before = links.size();
      int subtree = Sspi.countBelow(ranks, index.low(ancestor));
      for (int i = subtree; i < ranks.length && ranks[i] < ancestor; i++) {
        links.add(i);
      }
      if (index.hasExit(ancestor)) {
        for (int i = 0; i < withEntry.length && withEntry[i] < subtree; i++) {
          if (index.isReached(ranks[withEntry[i]])) {
            links.add(withEntry[i]);
          }
        }
      }
      return links.size() > before;
    }

    /** Keeps or drops the last ancestor's links. */
    void settle(boolean isKept) {
      if (isKept) {
        linkStart.add(links.size());
      } else {
        links.size(linkStart.topInt());
      }
    }
  }

  /** One run of one twig. */
  private final class Run {
    private final Pattern twig;
    private final Deadline deadline;
    private final Pool[] pools;
    private final int[] chosen;
    private long rows;
    private long sum;

    Run(Pattern twig, Deadline deadline) {
      this.twig = twig;
      this.deadline = deadline;
      pools = new Pool[twig.size()];
      chosen = new int[twig.size()];
    }

    Answer match(int[][] streams) throws TimeoutException {
      for (int vertex = twig.size() - 1; vertex >= 0; vertex--) {
        pools[vertex] = fill(vertex, streams[vertex]);
      }
      for (int root = 0; root < pools[0].nodes.length; root++) {
        chosen[0] = root;
        list(1, pools[0].nodes[root]);
      }
      return new Answer(rows, sum);
    }

    private Pool fill(int vertex, int[] stream) throws TimeoutException {
      List<Pool> children =
          twig.edges().stream().filter(e -> e.from() == vertex).map(e -> pools[e.to()]).toList();
      IntArrayList kept = new IntArrayList();
      for (int i = 0; i < stream.length; i++) {
        if (i % 256 == 0) {
          deadline.check();
        }
        index.searchFrom(stream[i]);
        boolean isSolution = true;
        for (Pool child : children) {
          isSolution = isSolution && child.link(stream[i]);
        }
        for (Pool child : children) {
          child.settle(isSolution);
        }
        if (isSolution) {
          kept.add(stream[i]);
        }
      }
      return new Pool(kept.toIntArray());
    }

    private void list(int vertex, long cells) throws TimeoutException {
      if (vertex == pools.length) {
        sum += cells;
        if (++rows % (1 << 20) == 0) {
          deadline.check();
        }
        return;
      }
      Pool pool = pools[vertex];
      int parent = chosen[twig.edges().get(vertex - 1).from()];
      int end = pool.linkStart.getInt(parent + 1);
      for (int link = pool.linkStart.getInt(parent); link < end; link++) {
        chosen[vertex] = pool.links.getInt(link);
        list(vertex + 1, cells + pool.nodes[chosen[vertex]]);
      }
    }
  }
}
