package io.hgjoin.sql;

import io.hgjoin.sql.parser.GeneratedParser;
import io.hgjoin.sql.parser.ParseException;
import io.hgjoin.sql.parser.ShortExplain;
import io.hgjoin.sql.parser.Token;
import java.io.Reader;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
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

  /** Reserved words that are names wherever they can be nothing else: mostly those of functions. */
  private static final Set<Integer> ALSO_NAMES =
      Set.of(
          ABS,
          AVG,
          CARDINALITY,
          CEIL,
          CEILING,
          CHAR_LENGTH,
          COALESCE,
          COLLECT,
          CONDITION,
          CORR,
          COUNT,
          CUME_DIST,
          CYCLE,
          DATE,
          DAY,
          DENSE_RANK,
          ELEMENT,
          EVERY,
          EXP,
          FIRST_VALUE,
          FLOOR,
          HOUR,
          LAG,
          LANGUAGE,
          LAST_VALUE,
          LEAD,
          LN,
          LOWER,
          MAX,
          MEMBER,
          METHOD,
          MIN,
          MINUTE,
          MOD,
          MODULE,
          MONTH,
          NTH_VALUE,
          NTILE,
          PERCENT_RANK,
          PERIOD,
          POSITION,
          POWER,
          RANK,
          REF,
          RESULT,
          ROW_NUMBER,
          SCOPE,
          SECOND,
          SQRT,
          START,
          STDDEV_POP,
          STDDEV_SAMP,
          SUBSTRING,
          SUM,
          TIME,
          TIMESTAMP,
          TRIM,
          UPPER,
          VALUE,
          VAR_POP,
          VAR_SAMP,
          YEAR);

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
    Token word =
        Stream.concat(
                Stream.iterate(last.next, Objects::nonNull, each -> each.next).limit(LOOKAHEAD),
                Stream.of(last))
            .filter(each -> ALSO_NAMES.contains(each.kind))
            .filter(
                each ->
                    each.next == null
                        || (each.next.kind != LPAREN && each.next.kind != QUOTED_STRING))
            .findFirst()
            .orElse(null);
    if (word != null) {
      word.kind = IDENTIFIER;
    }
    return word != null;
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
