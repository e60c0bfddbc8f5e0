package io.hgjoin.bind;

import org.apache.calcite.sql.SqlKind;

/**
 * Says that a statement uses what only Calcite's own converter and planner know, such as lambdas or
 * measures. It is then planned again, by them.
 */
public final class LeftToCalcite extends RuntimeException {
  private static final long serialVersionUID = 1L;

  LeftToCalcite(String construct) {
    super(construct, null, false, false);
  }

  LeftToCalcite(SqlKind kind) {
    this(
        switch (kind) {
          case LAMBDA -> "a lambda";
          case MEASURE -> "a measure";
          case MULTISET_QUERY_CONSTRUCTOR, MULTISET_VALUE_CONSTRUCTOR -> "a MULTISET";
          case MAP_QUERY_CONSTRUCTOR -> "a MAP of a query";
          case COLLECTION_TABLE -> "this table function";
          case IDENTIFIER -> "this view";
          case JOIN -> "an ASOF join";
          default -> kind.name();
        });
  }
}
