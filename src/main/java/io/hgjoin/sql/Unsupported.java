package io.hgjoin.sql;

import io.hgjoin.graph.HgJoinException;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.parser.SqlParserPos;

/** The refusal of a construct, with its place in the statement. */
public final class Unsupported {
  private Unsupported() {}

  /** An error whose message is this sentence. */
  public static CalciteContextException at(SqlParserPos pos, String sentence) {
    return new CalciteContextException(
        sentence,
        new HgJoinException(sentence),
        pos.getLineNum(),
        pos.getColumnNum(),
        pos.getEndLineNum(),
        pos.getEndColumnNum());
  }
}
