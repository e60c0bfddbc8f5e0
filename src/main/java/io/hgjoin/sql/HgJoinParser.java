package io.hgjoin.sql;

import io.hgjoin.sql.parser.GeneratedParser;
import io.hgjoin.sql.parser.ParseException;
import io.hgjoin.sql.parser.ShortExplain;
import io.hgjoin.sql.parser.Token;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserImplFactory;
import org.apache.calcite.util.SourceStringReader;
import org.jspecify.annotations.Nullable;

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
          ABS AT AVG BEGIN CALL CARDINALITY CEIL CEILING CHAR_LENGTH CLASSIFIER CLOSE COALESCE
          COLLECT COMMIT CONDITION CONTAINS CORR COUNT CUME_DIST CURRENT CURSOR CYCLE DATE DAY
          DENSE_RANK DYNAMIC ELEMENT EMPTY EVERY EXP EXTERNAL FILTER FIRST_VALUE FLOOR FREE FRIDAY
          FUNCTION GLOBAL GROUPS HOLD HOUR IDENTITY IMPORT INDICATOR INITIAL LAG LANGUAGE LARGE
          LAST_VALUE LEAD LN LOCAL LOWER MATCH MATCHES MAX MEASURES MEMBER METHOD MIN MINUTE MOD
          MODULE MONDAY MONTH NEW NEXT NONE NTH_VALUE NTILE OLD ONE OPEN ORDINAL OUT PARAMETER
          PARTITION PATTERN PERCENT PERCENT_RANK PERIOD POSITION POWER PRECISION PREV PROCEDURE
          RANGE RANK READS REF RELEASE RESULT RETURNS ROWS ROW_NUMBER RUNNING SATURDAY SCOPE SEARCH
          SECOND SHOW SKIP SQL SQRT START STATIC STDDEV_POP STDDEV_SAMP SUBSET SUBSTRING SUM SUNDAY
          SYSTEM THURSDAY TIME TIMESTAMP TRANSLATION TRIGGER TRIM TUESDAY UPPER UUID VALUE VARIANT
          VAR_POP VAR_SAMP WEDNESDAY YEAR
          """
              .strip()
              .split("\\s+"));

  /** How many tokens the parser may have looked past the place of an error. */
  private static final int LOOKAHEAD = 3;

  private final boolean isOurs;

  /** What came of one pass over the tokens. Without statements, it stopped after a token. */
  private record Reading(@Nullable SqlNodeList statements, Token stop) {
    boolean passes(Reading other) {
      return statements != null
          || stop.beginLine > other.stop.beginLine
          || (stop.beginLine == other.stop.beginLine && stop.beginColumn > other.stop.beginColumn);
    }
  }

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

  /**
   * Where a reserved word that is also a name stops the parser, starts again with it as a name. Of
   * several such words, as in {@code ORDER BY day ROWS}, it takes the one that leads further.
   */
  private SqlNodeList statements() throws ParseException {
    if (!isOurs) {
      return SqlStmtList();
    }
    Token start = token;
    Reading reading = read(start);
    while (reading.statements() == null) {
      List<Token> words = namesNear(reading.stop());
      if (words.isEmpty()) {
        // This pass throws the error.
        return parseFrom(start);
      }
      reading = readWithOneAsName(words, start, reading);
    }
    return reading.statements();
  }

  /** If none leads further alone, the first stays a name, since two in a row may be. */
  private Reading readWithOneAsName(List<Token> words, Token start, Reading before) {
    for (Token word : words) {
      int kind = word.kind;
      word.kind = IDENTIFIER;
      Reading reading = read(start);
      if (words.size() == 1 || reading.passes(before)) {
        return reading;
      }
      word.kind = kind;
    }
    words.get(0).kind = IDENTIFIER;
    return read(start);
  }

  private Reading read(Token start) {
    Reading reading;
    try {
      reading = new Reading(parseFrom(start), token);
    } catch (ParseException | CalciteContextException e) {
      reading = new Reading(null, token);
    }
    return namePrefixes(start) ? read(start) : reading;
  }

  /**
   * The grammar takes {@code running - 1} and {@code new DESC} for a prefix and its operand. Makes
   * names of such words where they cannot be prefixes, and tells whether there were any.
   */
  private static boolean namePrefixes(Token start) {
    boolean found = false;
    for (Token word = start.next; word != null && word.kind != MATCH_RECOGNIZE; word = word.next) {
      Token third = word.next == null ? null : word.next.next;
      boolean isNoCall = third != null && third.kind != LPAREN && third.kind != DOT;
      if (word.kind == RUNNING || word.kind == FINAL || (word.kind == NEW && isNoCall)) {
        word.kind = IDENTIFIER;
        found = true;
      }
    }
    return found;
  }

  private SqlNodeList parseFrom(Token start) throws ParseException {
    ReInit(token_source);
    token = start;
    nDynamicParams = 0;
    return SqlStmtList();
  }

  /** Those past the last token read, and then that token. */
  private static List<Token> namesNear(Token last) {
    List<Token> words = new ArrayList<>();
    Token before = last;
    for (int i = 0; i < LOOKAHEAD && before.next != null; i++) {
      if (mayBeName(before.next, before.kind)) {
        words.add(before.next);
      }
      before = before.next;
    }
    if (mayBeName(last, EOF)) {
      words.add(last);
    }
    return words;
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
        || ((before == DOT || before == AS) && word.image.matches("[A-Za-z]\\w*"));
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
