package io.hgjoin.sql.parser;

import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** SHOW TABLES and DESCRIBE, as queries of a FROM item that is later replaced by its rows. */
public final class Listing extends SqlSpecialOperator {
  /** Its operand, if it has one, names a schema. */
  public static final Listing TABLES = new Listing("SHOW TABLES", "table_name");

  /** Its operand names a table. */
  public static final Listing COLUMNS =
      new Listing("DESCRIBE", "column_name", "data_type", "is_nullable");

  private final List<String> shown;

  private Listing(String name, String... shown) {
    super(name, SqlKind.OTHER);
    this.shown = List.of(shown);
  }

  SqlNode query(@Nullable SqlIdentifier subject, SqlParserPos pos) {
    SqlNodeList columns = new SqlNodeList(pos);
    shown.forEach(name -> columns.add(new SqlIdentifier(name, pos)));
    SqlNode from = subject == null ? createCall(pos) : createCall(pos, subject);
    return SyntaxTrees.select(pos, columns, from);
  }
}
