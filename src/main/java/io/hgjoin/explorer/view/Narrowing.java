package io.hgjoin.explorer.view;

import io.hgjoin.explorer.client.SqlText;
import java.util.List;

/**
 * Which paths count.
 *
 * @param via their edge types; with none, any
 * @param depth their greatest length; with 0, any
 */
record Narrowing(List<String> via, int depth) {
  static final Narrowing NONE = new Narrowing(List.of(), 0);

  /** Which way edges are followed from a node. */
  enum Side {
    OUT,
    IN;

    /** The condition that {@code other} lies on this side of {@code node}. */
    String of(String node, String predicate, String other) {
      return this == OUT
          ? String.join(" ", node, predicate, other)
          : String.join(" ", other, predicate, node);
    }
  }

  String reaches(String node, Side side, String other) {
    return side.of(node, "REACHES", other) + viaClause() + (depth > 0 ? " WITHIN " + depth : "");
  }

  String links(String node, Side side, String other) {
    return side.of(node, "LINKS TO", other) + viaClause();
  }

  String viaClause() {
    return via.isEmpty() ? "" : " VIA (" + SqlText.literals(via) + ")";
  }

  /** The same as a function's last argument. */
  String viaArgument() {
    return via.isEmpty() ? "" : ", ARRAY[" + SqlText.literals(via) + "]";
  }
}
