package io.hgjoin.sql;

import io.hgjoin.sql.parser.GeneratedParser;
import io.hgjoin.sql.parser.GeneratedParserConstants;
import io.hgjoin.sql.parser.Token;
import io.hgjoin.sql.parser.TokenMgrError;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl.LexicalState;
import org.apache.calcite.sql.parser.SqlParser;

/**
 * A token of SQL text, as the parser sees it.
 *
 * @param start its offset in the text
 * @param line counted from 1, as is the column
 */
public record SqlToken(String text, int start, int line, int column) {
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

  /** The text's tokens, up to the first that is none; comments are left out. */
  public static List<SqlToken> split(String sql, SqlParser.Config config) {
    List<SqlToken> words = new ArrayList<>();
    if (sql.isEmpty()) {
      return words;
    }
    List<Integer> lineStarts = new ArrayList<>(List.of(0));
    for (Matcher end = LINE_END.matcher(sql); end.find(); ) {
      lineStarts.add(end.end());
    }
    GeneratedParser parser = new GeneratedParser(new StringReader(sql));
    parser.setTabSize(1);
    parser.switchTo(LexicalState.forConfig(config));
    try {
      for (Token token = parser.getNextToken();
          token.kind != GeneratedParserConstants.EOF;
          token = parser.getNextToken()) {
        int start = lineStarts.get(token.beginLine - 1) + token.beginColumn - 1;
        words.add(new SqlToken(token.image, start, token.beginLine, token.beginColumn));
      }
      return words;
    } catch (TokenMgrError e) {
      // The parser reports the same fault, in its place.
      return words;
    }
  }

  /** The offset just past this token. */
  public int end() {
    return start + text.length();
  }
}
