package io.hgjoin.sql;

import io.hgjoin.sql.parser.GeneratedParser;
import io.hgjoin.sql.parser.ParseException;
import io.hgjoin.sql.parser.ShortExplain;
import java.io.Reader;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserImplFactory;
import org.apache.calcite.util.SourceStringReader;

/** Calcite's SQL with the infix forms. A statement may end with a semicolon. */
public final class HgJoinParser extends GeneratedParser {
  /** For our driver, which alone can run an EXPLAIN ANALYZE. */
  public static final SqlParserImplFactory FOR_OUR_DRIVER = text -> new HgJoinParser(text, true);

  /** For the stock driver and for Frameworks. */
  public static final SqlParserImplFactory FOR_CALCITE = text -> new HgJoinParser(text, false);

  private final boolean analyzes;

  private HgJoinParser(Reader text, boolean analyzes) {
    super(text);
    this.analyzes = analyzes;
    if (text instanceof SourceStringReader source) {
      setOriginalSql(source.getSourceString());
    }
  }

  @Override
  public SqlNode parseSqlStmtEof() throws ParseException {
    SqlNodeList statements = SqlStmtList();
    if (statements.isEmpty()) {
      throw new ParseException("The statement is empty.");
    }
    if (statements.size() > 1) {
      throw new ParseException("Found " + statements.size() + " statements. Run one at a time.");
    }
    if (!analyzes && ShortExplain.analyzes(statements.get(0))) {
      throw new ParseException("EXPLAIN ANALYZE needs the jdbc:hgjoin: driver.");
    }
    return statements.get(0);
  }
}
