package io.hgjoin.bench.query;

import static io.hgjoin.bench.query.Query.Kind.ROWS;

import java.util.List;
import java.util.stream.Stream;

/** Patterns of four or more edges on an auction document, which leave a planner room to err. */
public final class LargePatterns {
  public static final List<Query> QUERIES =
      List.of(
          Workload.named("item-bipartite"),
          Workload.named("interest-chain"),
          Workload.named("item-dag"),
          Workload.named("watched-bid"),
          Query.of("mail-marks", ROWS, "i:item m:mail e:emph b:bold k:keyword", "i>m m>e m>b m>k"),
          Query.of(
              "item-twig", ROWS, "i:item m:mail k:keyword l:listitem b:bold", "i>m m>k i>l l>b"),
          Query.of(
              "sold-item",
              ROWS,
              "c:closed_auction r:itemref i:item m:mail k:keyword",
              "c-r r-i i>m m>k"),
          Query.of(
              "nested-marks",
              ROWS,
              "p:parlist l:listitem b:bold e:emph k:keyword",
              "p>l l>b b>k e>k"),
          Query.of("marks-diamond", ROWS, "t:text b:bold e:emph k:keyword", "t>b t>e b>k e>k"),
          Query.of(
              "profile-twig",
              ROWS,
              "p:person a:address v:province f:profile c:category k:keyword",
              "p-a a-v p-f f>c c>k"),
          Query.of(
              "own-annotation",
              ROWS,
              "o:open_auction s:seller a:annotation u:author p:person",
              "o-s s-p o-a a-u u-p"));

  private LargePatterns() {}

  /** The workload, and then those of these patterns that it lacks. */
  public static List<Query> withWorkload() {
    return Stream.concat(Workload.QUERIES.stream(), QUERIES.stream()).distinct().toList();
  }
}
