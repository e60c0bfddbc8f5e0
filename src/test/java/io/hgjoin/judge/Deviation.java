package io.hgjoin.judge;

import io.hgjoin.judge.tree.Engine;
import io.hgjoin.judge.tree.Term;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A known way in which a judge departs from the standard. On a statement that it may touch, the
 * other judge decides, and this judge alone never convicts us.
 *
 * @param sign finds such statements, in our spelling
 */
record Deviation(Engine engine, String description, Pattern sign) {
  private static final List<Deviation> KNOWN =
      List.of(
          // In a correlated sub-query with no rows, the total's GROUPING is NULL and not 1.
          new Deviation(
              Engine.DUCKDB,
              "DuckDB's GROUPING can be NULL in a correlated sub-query",
              "\\((SELECT|WITH) .*GROUPING\\("));

  private Deviation(Engine engine, String description, String sign) {
    this(engine, description, Pattern.compile(sign));
  }

  static Optional<Deviation> of(Engine engine, Term query) {
    String sql = query.sql(Engine.HGJOIN);
    return KNOWN.stream()
        .filter(known -> known.engine == engine && known.sign.matcher(sql).find())
        .findFirst();
  }
}
