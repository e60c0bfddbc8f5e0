package io.hgjoin.sql.parser;

import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlExplainFormat;
import org.apache.calcite.sql.SqlExplainLevel;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** {@code EXPLAIN [ANALYZE] query}: EXPLAIN PLAN FOR with its defaults, or a measured run. */
public final class ShortExplain extends SqlExplain {
  private final boolean analyze;

  ShortExplain(SqlParserPos pos, SqlNode query, boolean analyze, int parameterCount) {
    super(
        pos,
        query,
        SqlExplainLevel.EXPPLAN_ATTRIBUTES.symbol(pos),
        Depth.PHYSICAL.symbol(pos),
        SqlExplainFormat.TEXT.symbol(pos),
        parameterCount);
    this.analyze = analyze;
  }

  /** Whether the statement is an EXPLAIN ANALYZE. */
  public static boolean analyzes(SqlNode statement) {
    return statement instanceof ShortExplain explain && explain.analyze;
  }
}
