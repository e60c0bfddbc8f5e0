package io.hgjoin.bench.query;

import static io.hgjoin.bench.query.Query.Kind.COUNT;
import static io.hgjoin.bench.query.Query.Kind.EXISTS;
import static io.hgjoin.bench.query.Query.Kind.GROUP;
import static io.hgjoin.bench.query.Query.Kind.NOT_EXISTS;
import static io.hgjoin.bench.query.Query.Kind.ROWS;

import java.util.List;

/**
 * The 20 queries on an auction document. {@code text-emph}, {@code person-bold} and {@code
 * text-marks} are XMQS1, XMQS2 and XMQT1 of the HGJoin paper.
 */
public final class Workload {
  public static final List<Query> QUERIES =
      List.of(
          Query.of("text-emph", ROWS, "t:text e:emph", "t>e"),
          Query.of("text-marks", ROWS, "t:text e:emph b:bold k:keyword", "t>e t>b t>k"),
          Query.of("item-category", ROWS, "i:item c:category", "i>c"),
          Query.of("shared-keyword", ROWS, "m:mail k:keyword b:bold", "m>k b>k"),
          Query.of("item-bipartite", ROWS, "i:item e:emph k:keyword l:listitem", "i>e i>k l>e l>k"),
          Query.of(
              "interest-chain",
              ROWS,
              "i:interest c:category d:description p:parlist l:listitem",
              "i>c c>d d>p p>l"),
          Query.of(
              "item-dag",
              ROWS,
              "i:item l:listitem c:category d:description k:keyword",
              "i>l i>c d>l d>k i>k"),
          Query.of(
              "watched-bid",
              ROWS,
              "p:person w:watches x:watch o:open_auction b:bidder r:personref",
              "p-w w-x x-o o-b b-r r-p"),
          Query.of("person-category", ROWS, "p:person c:category", "p>c"),
          Query.of("person-bold", COUNT, "p:person b:bold", "p>b"),
          Query.of("seller-buyer", COUNT, "s:seller p:person b:buyer", "s>p b>p"),
          Query.of("person-marks", COUNT, "p:person e:emph b:bold k:keyword", "p>e p>b p>k"),
          Query.of(
              "market-bipartite",
              COUNT,
              "p:person i:item c:category o:open_auction",
              "p>i p>c o>i o>c"),
          Query.of("person-cycle", COUNT, "p:person o:open_auction", "p>o o>p"),
          Query.of("reaches-mail", EXISTS, "p:person m:mail", "p>m"),
          Query.of("unreached-item", NOT_EXISTS, "i:item p:person", "p>i"),
          Query.of("category-audience", GROUP, "p:person c:category", "p>c"),
          Query.of("from-person", ROWS, "p:person:person0 i:item", "p>i"),
          Query.of("to-category", ROWS, "p:person c:category:category0", "p>c"),
          Query.of("one-pair", ROWS, "p:person:person0 i:item:item7", "p>i"));

  private Workload() {}

  /** The query of this name. */
  public static Query named(String name) {
    return QUERIES.stream()
        .filter(query -> query.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no query is called "
                        + name
                        + "; there are "
                        + QUERIES.stream().map(Query::name).toList()));
  }
}
