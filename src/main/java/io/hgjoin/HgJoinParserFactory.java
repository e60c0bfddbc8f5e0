package io.hgjoin;

import io.hgjoin.sql.HgJoinParser;
import java.io.Reader;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;
import org.apache.calcite.sql.parser.SqlParserImplFactory;

/**
 * Calcite's SQL parser, with the infix forms {@code a REACHES b} and {@code a LINKS TO b}. It turns
 * them into calls to the default schema's functions.
 *
 * <p>For the stock driver, add {@code parserFactory=io.hgjoin.HgJoinParserFactory} to the URL.
 */
public final class HgJoinParserFactory implements SqlParserImplFactory {
  /** The only instance, which Calcite finds by this name. */
  public static final HgJoinParserFactory INSTANCE = new HgJoinParserFactory();

  private HgJoinParserFactory() {}

  @Override
  public SqlAbstractParserImpl getParser(Reader stream) {
    return HgJoinParser.FOR_CALCITE.getParser(stream);
  }
}
