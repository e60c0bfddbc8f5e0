package io.hgjoin.sql;

import io.hgjoin.sql.parser.GeneratedParser;
import io.hgjoin.sql.parser.ParseException;
import io.hgjoin.sql.parser.ShortExplain;
import io.hgjoin.sql.parser.Token;
import java.io.Reader;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserImplFactory;
import org.apache.calcite.util.SourceStringReader;

/** Calcite's SQL with the infix forms. A statement may end with a semicolon. */
public final class HgJoinParser extends GeneratedParser {
  /** For our driver, which alone can run EXPLAIN ANALYZE and PostgreSQL's spellings. */
  public static final SqlParserImplFactory FOR_OUR_DRIVER = text -> new HgJoinParser(text, true);

  /** For the stock driver and for Frameworks. */
  public static final SqlParserImplFactory FOR_CALCITE = text -> new HgJoinParser(text, false);

  /** Reserved words that are names wherever they can be nothing else, as in PostgreSQL. */
  private static final Set<String> ALSO_NAMES =
      Set.of(
          """
          ABS AVG BEGIN CALL CARDINALITY CEIL CEILING CHAR_LENGTH CLOSE COALESCE COLLECT COMMIT
          CONDITION CONTAINS CORR COUNT CUME_DIST CURRENT CURSOR CYCLE DATE DAY DENSE_RANK DYNAMIC
          ELEMENT EMPTY EVERY EXP EXTERNAL FIRST_VALUE FLOOR FREE FUNCTION GLOBAL GROUPS HOLD HOUR
          IDENTITY IMPORT INDICATOR INITIAL LAG LANGUAGE LARGE LAST_VALUE LEAD LN LOCAL LOWER MATCH
          MATCHES MAX MEASURES MEMBER METHOD MIN MINUTE MOD MODULE MONTH NEW NEXT NONE NTH_VALUE
          NTILE OLD ONE OPEN ORDINAL OUT PARAMETER PATTERN PERCENT PERCENT_RANK PERIOD POSITION
          POWER PRECISION PREV PROCEDURE RANGE RANK REF RELEASE RESULT ROWS ROW_NUMBER RUNNING
          SCOPE SEARCH SECOND SHOW SQRT START STATIC STDDEV_POP STDDEV_SAMP SUBSET SUBSTRING SUM
          SYSTEM TIME TIMESTAMP TRIGGER TRIM UPPER UUID VALUE VAR_POP VAR_SAMP YEAR
          """
              .strip()
              .split("\\s+"));

  /** How many tokens the parser may have looked past the place of an error. */
  private static final int LOOKAHEAD = 3;

  private final boolean isOurs;

  private HgJoinParser(Reader text, boolean isOurs) {
    super(text);
    this.isOurs = isOurs;
    if (text instanceof SourceStringReader source) {
      setOriginalSql(source.getSourceString());
    }
  }

  @Override
  protected boolean isOurs() {
    return isOurs;
  }

  /** Where a reserved word that is also a name stops the parser, starts again with it as a name. */
  private SqlNodeList statements() throws ParseException {
    Token start = token;
    while (true) {
      try {
        return SqlStmtList();
      } catch (ParseException e) {
        if (!isOurs || e.currentToken == null || !makeName(e.currentToken)) {
          throw e;
        }
        ReInit(token_source);
        token = start;
        nDynamicParams = 0;
      }
    }
  }

  /** Takes the first such word past the last token read, else that token. */
  private static boolean makeName(Token last) {
    Token before = last;
    for (int i = 0; i < LOOKAHEAD && before.next != null; i++) {
      if (mayBeName(before.next, before.kind)) {
        before.next.kind = IDENTIFIER;
        return true;
      }
      before = before.next;
    }
    boolean found = mayBeName(last, EOF);
    if (found) {
      last.kind = IDENTIFIER;
    }
    return found;
  }

  /** After a dot or AS, any word may. */
  private static boolean mayBeName(Token word, int before) {
    int after = word.next == null ? EOF : word.next.kind;
    if (word.kind == IDENTIFIER
        || word.image == null
        || after == LPAREN
        || after == QUOTED_STRING) {
      return false;
    }
    return ALSO_NAMES.contains(word.image.toUpperCase(Locale.ROOT))
        || ((before == DOT || before == AS) && word.image.matches("[A-Za-z_]+"));
  }

  @Override
  public SqlNode parseSqlStmtEof() throws ParseException {
    SqlNodeList statements = statements();
    if (statements.isEmpty()) {
      throw new ParseException("The statement is empty.");
    }
    if (statements.size() > 1) {
      throw new ParseException("Found " + statements.size() + " statements. Run one at a time.");
    }
    if (!isOurs && ShortExplain.analyzes(statements.get(0))) {
      throw new ParseException("EXPLAIN ANALYZE needs the jdbc:hgjoin: driver.");
    }
    return statements.get(0);
  }
}
