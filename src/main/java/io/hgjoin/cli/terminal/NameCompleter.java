package io.hgjoin.cli.terminal;

import com.google.common.collect.Sets;
import io.hgjoin.adapter.GraphSchema;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.calcite.sql.parser.SqlAbstractParserImpl;
import org.apache.calcite.sql.parser.SqlParser;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/**
 * Completes the graph's tables and columns as people type them: unquoted, and after an alias.
 * SQLLine alone offers them only in quotes, or after the table's full name.
 */
public record NameCompleter(Set<String> tables, Set<String> indexTables, Set<String> columns)
    implements Completer {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");

  public static NameCompleter of(Connection connection) throws SQLException {
    DatabaseMetaData meta = connection.getMetaData();
    return new NameCompleter(
        plain(meta.getTables(null, connection.getSchema(), null, null), "TABLE_NAME"),
        plain(meta.getTables(null, GraphSchema.INDEX_SCHEMA, null, null), "TABLE_NAME"),
        plain(meta.getColumns(null, connection.getSchema(), null, null), "COLUMN_NAME"));
  }

  /** Asks for the names each time, since a refresh may change them. */
  public static Completer following(Connection connection) {
    return (reader, line, candidates) -> {
      try {
        of(connection).complete(reader, line, candidates);
      } catch (SQLException ignored) {
        // There is nothing to offer, and a statement will show why.
      }
    };
  }

  /** The names in a column of metadata that need no quotes. */
  private static Set<String> plain(ResultSet rows, String label) throws SQLException {
    SqlAbstractParserImpl.Metadata grammar = SqlParser.create("").getMetadata();
    Set<String> names = new TreeSet<>();
    try (rows) {
      while (rows.next()) {
        String name = rows.getString(label);
        if (PLAIN.matcher(name).matches()
            && !grammar.isReservedWord(name.toUpperCase(Locale.ROOT))) {
          names.add(name);
        }
      }
    }
    return names;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String word = line.word();
    String prefix = word.substring(0, word.lastIndexOf('.') + 1);
    Set<String> names = prefix.equals(GraphSchema.INDEX_SCHEMA + ".") ? indexTables : columns;
    for (String name : prefix.isEmpty() ? Sets.union(tables, columns) : names) {
      candidates.add(new Candidate(prefix + name, name, null, null, null, null, false));
    }
  }
}
