package io.hgjoin.sql.parser;

import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * The word GROUPS of a window's frame. It stands where Calcite says whether a frame counts ROWS,
 * and is checked as such a frame is.
 */
public final class GroupsLiteral extends SqlLiteral {
  private enum Word {
    GROUPS
  }

  GroupsLiteral(SqlParserPos pos) {
    super(Word.GROUPS, SqlTypeName.SYMBOL, pos);
  }

  public static boolean isIn(SqlWindow window) {
    return window.getOperandList().stream().anyMatch(GroupsLiteral.class::isInstance);
  }

  @Override
  public boolean booleanValue() {
    return true;
  }

  @Override
  public SqlLiteral clone(SqlParserPos pos) {
    return new GroupsLiteral(pos);
  }
}
