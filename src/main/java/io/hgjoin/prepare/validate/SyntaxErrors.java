package io.hgjoin.prepare.validate;

import io.hgjoin.sql.SqlToken;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.calcite.avatica.util.Quoting;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Turns the parser's page of expected tokens into a line that names the fault. */
public final class SyntaxErrors {
  private static final Set<String> WRITES =
      Set.of(
          "ALTER",
          "CREATE",
          "DELETE",
          "DROP",
          "GRANT",
          "INSERT",
          "MERGE",
          "REVOKE",
          "TRUNCATE",
          "UPDATE",
          "UPSERT");

  /** Words whose quoting mends a statement by accident, as in {@code SELECT a, FROM t}. */
  private static final Set<String> SELDOM_NAMES =
      Set.of(
          "AND", "AS", "ELSE", "FROM", "HAVING", "JOIN", "LIMIT", "NOT", "ON", "OR", "SELECT",
          "THEN", "UNION", "WHEN", "WHERE");

  private static final int MOST_EXPECTED = 4;

  /** How many tokens the parser may have looked past the place that it reports. */
  private static final int LOOKAHEAD = 2;

  private final String sql;
  private final SqlParser.Config config;
  private final List<SqlToken> words;
  private final Predicate<String> isName;

  /** The predicate tells whether a word, in any letter case, names a table or a column. */
  public SyntaxErrors(String sql, SqlParser.Config config, Predicate<String> isName) {
    this.sql = sql;
    this.config = config;
    this.isName = isName;
    words = SqlToken.split(sql, config);
  }

  public StatementException explain(SqlParseException error) {
    if (!words.isEmpty() && WRITES.contains(upper(words.get(0)))) {
      return StatementException.readOnly();
    }
    String firstLine = String.valueOf(error.getMessage()).lines().findFirst().orElse("");
    SqlParserPos pos = error.getPos();
    if (pos == null) {
      return StatementException.of(firstLine);
    }
    if (firstLine.startsWith("Lexical error")) {
      return StatementException.at(
          pos,
          "unexpected character, or a comment that is never closed. Names take %s quotes."
              .formatted(config.quoting().string));
    }
    int at = wordAt(pos);
    SqlToken reserved = reservedName(at);
    if (reserved != null) {
      return StatementException.at(
          reserved.line(),
          reserved.column(),
          "%s is a reserved word. To use it as a name, write %s."
              .formatted(upper(reserved), quote(reserved)));
    }
    if (error.getCause() instanceof CalciteContextException
        || error.getExpectedTokenNames().isEmpty()) {
      return StatementException.at(pos, firstLine.replaceFirst(" at line \\d+, column \\d+", ""));
    }
    if (firstLine.startsWith("Encountered \"<EOF>") || at == words.size()) {
      return StatementException.at(pos, "the statement ends too soon." + expected(error));
    }
    return StatementException.at(pos, fault(at) + expected(error));
  }

  private String fault(int at) {
    String text = words.get(at).text();
    if (text.equals("'") || text.equals("\"")) {
      return "this " + text + " is never closed.";
    }
    SqlToken last = words.get(Math.min(at + 1, words.size() - 1));
    String near = sql.substring(words.get(at).start(), last.end()).replaceAll("\\s+", " ");
    return "syntax error near \"" + near + "\".";
  }

  private static String expected(SqlParseException error) {
    Collection<String> names =
        error.getExpectedTokenNames().stream()
            .map(name -> name.endsWith("IDENTIFIER>") ? "a name" : name)
            .distinct()
            .toList();
    return names.size() > MOST_EXPECTED ? "" : " Expected " + String.join(" or ", names) + ".";
  }

  /** The keyword near the error whose quoting takes the parser furthest, if there is one. */
  private @Nullable SqlToken reservedName(int at) {
    SqlAbstractParserImpl.Metadata grammar = SqlParser.create("", config).getMetadata();
    SqlToken best = null;
    int furthest = at;
    int end = Math.min(at + LOOKAHEAD + 1, words.size());
    for (int i = Math.max(0, at - LOOKAHEAD); i < end; i++) {
      SqlToken word = words.get(i);
      if (!grammar.isKeyword(upper(word))) {
        continue;
      }
      boolean announced = i > 0 && Set.of("AS", ".").contains(upper(words.get(i - 1)));
      boolean likely = announced || isName.test(word.text());
      int stop = (likely || !SELDOM_NAMES.contains(upper(word))) ? stopWithQuoted(word) : 0;
      if (stop > Math.max(furthest, i) && (likely || stop == Integer.MAX_VALUE)) {
        best = word;
        furthest = stop;
      }
    }
    return best;
  }

  /** The token at which the parser stops once this word is quoted. */
  private int stopWithQuoted(SqlToken word) {
    String mended = sql.substring(0, word.start()) + quote(word) + sql.substring(word.end());
    try {
      SqlParser.create(mended, config).parseStmt();
      return Integer.MAX_VALUE;
    } catch (SqlParseException e) {
      return e.getPos() == null ? 0 : new SyntaxErrors(mended, config, isName).wordAt(e.getPos());
    }
  }

  private int wordAt(SqlParserPos pos) {
    return (int)
        words.stream()
            .takeWhile(
                word ->
                    word.line() < pos.getLineNum()
                        || (word.line() == pos.getLineNum() && word.column() < pos.getColumnNum()))
            .count();
  }

  private String quote(SqlToken word) {
    Quoting quoting = config.quoting();
    return quoting.string + word.text() + (quoting == Quoting.BRACKET ? "]" : quoting.string);
  }

  private static String upper(SqlToken word) {
    return word.text().toUpperCase(Locale.ROOT);
  }
}
