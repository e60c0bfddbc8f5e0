package io.hgjoin.bench.query;

import static java.util.stream.Collectors.joining;

import io.hgjoin.array.Ints;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A join of two tags along some edge types, within some hops, or both.
 *
 * @param types empty for all
 * @param hops {@link #ANY} for no limit
 */
public record Route(String name, String from, String to, List<String> types, int hops) {
  public static final int ANY = Integer.MAX_VALUE;

  private static final int SAMPLES = 64;
  private static final String WATCHED = "watches watch @open_auction ";

  /** The joins that are timed on an auction document. */
  public static final List<Route> ALL =
      List.of(
          of(
              "watched-category",
              "person",
              "category",
              WATCHED + "itemref @item incategory @category",
              ANY),
          of(
              "bidder-interest",
              "open_auction",
              "category",
              "bidder personref @person profile interest @category",
              ANY),
          of(
              "described-keyword",
              "item",
              "keyword",
              "description parlist listitem text bold emph keyword",
              ANY),
          of("sold-mail", "closed_auction", "mail", "itemref @item mailbox mail", ANY),
          of("near-item", "person", "item", "", 5),
          of("near-person", "person", "person", "", 6),
          of("near-category", "open_auction", "category", "", 6),
          of("near-keyword", "closed_auction", "keyword", "", 8),
          of("seller-chain", "person", "person", WATCHED + "seller @person", 15));

  private static Route of(String name, String from, String to, String types, int hops) {
    return new Route(name, from, to, types.isEmpty() ? List.of() : List.of(types.split(" ")), hops);
  }

  public String sql() {
    return "SELECT a.node, b.node FROM %s a JOIN %s b ON a.node REACHES b.node%s%s"
        .formatted(
            from,
            to,
            types.isEmpty() ? "" : types.stream().collect(joining("', '", " VIA ('", "')")),
            hops == ANY ? "" : " WITHIN " + hops);
  }

  /** The graph with just the edges that it follows. */
  public Graph narrow(Graph graph) {
    if (types.isEmpty()) {
      return graph;
    }
    int[] offsets = new int[graph.nodeCount() + 1];
    IntArrayList targets = new IntArrayList();
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int e = graph.edgeOffsets().get(node); e < graph.edgeOffsets().get(node + 1); e++) {
        if (types.contains(graph.edgeTypeNames().get(graph.edgeTypes().get(e)))) {
          targets.add(graph.edgeTargets().get(e));
        }
      }
      offsets[node + 1] = targets.size();
    }
    return graph.withEdges(
        Ints.of(offsets), Ints.of(targets.toIntArray()), Ints.of(new int[targets.size()]));
  }

  /** The right answer, by a walk from each node of the {@link #narrow} graph. */
  public Answer answer(Walks walks) {
    int[] ends = nodes(walks, to);
    long rows = 0;
    long sum = 0;
    for (int start : nodes(walks, from)) {
      for (int node : walks.forward().within(start, hops)) {
        if (Arrays.binarySearch(ends, node) >= 0) {
          rows++;
          sum += start + node;
        }
      }
    }
    return new Answer(rows, sum);
  }

  /**
   * The ways to write it in recursive SQL, from its cheaper end: keeping every row that a step
   * makes, dropping those that are repeated, or keeping one row for each pair.
   */
  public List<String> recursiveSql(Walks walks, String edges) {
    boolean isForward = cost(walks, true) <= cost(walks, false);
    String near = isForward ? "src" : "dst";
    String far = isForward ? "dst" : "src";
    String frame =
        """
        WITH RECURSIVE walk(origin, there%s) %%s AS (
          SELECT node, %s%s FROM nodes JOIN %s ON %s = node WHERE tag = '%s' %%s)
        SELECT %%s origin, there FROM walk JOIN nodes ON node = there WHERE tag = '%s'"""
            .formatted(
                hops == ANY ? "" : ", hops",
                far,
                hops == ANY ? "" : ", 1",
                edges,
                near,
                isForward ? from : to,
                isForward ? to : from);
    if (hops == ANY) {
      String step = "SELECT origin, %s FROM walk JOIN %s ON %s = there".formatted(far, edges, near);
      return List.of(
          frame.formatted("", "UNION " + step, ""),
          frame.formatted("", "UNION ALL " + step, "DISTINCT"));
    }
    String step =
        "w.origin, %s, w.hops + 1 FROM walk w JOIN %s ON %s = w.there AND w.hops < %d"
            .formatted(far, edges, near, hops);
    String unseen = " ANTI JOIN recurring.walk k ON k.origin = w.origin AND k.there = " + far;
    return List.of(
        frame.formatted("", "UNION SELECT " + step, "DISTINCT"),
        frame.formatted("", "UNION ALL SELECT " + step, "DISTINCT"),
        frame.formatted(
            "USING KEY (origin, there)", "UNION ALL SELECT DISTINCT " + step + unseen, ""));
  }

  /** About how many nodes the walks from one end visit. */
  private double cost(Walks walks, boolean isForward) {
    int[] starts = nodes(walks, isForward ? from : to);
    Walker walker = isForward ? walks.forward() : walks.backward();
    double visited = 0;
    for (long i = 0; i < SAMPLES; i++) {
      visited += 1 + walker.within(starts[(int) (i * starts.length / SAMPLES)], hops).length;
    }
    return visited * starts.length;
  }

  static int[] nodes(Walks walks, String tag) {
    return walks.graph().tags().stream()
        .filter(each -> each.name().equals(tag))
        .findAny()
        .orElseThrow()
        .nodes()
        .toArray();
  }
}
