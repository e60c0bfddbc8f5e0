package io.hgjoin.jdbc.statement;

import com.google.common.base.Strings;
import io.hgjoin.jdbc.value.CellType;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;

/** A result's columns. Where Calcite leaves null or -1, it gives what JDBC asks for. */
public final class HgJoinResultSetMetaData extends AvaticaResultSetMetaData {
  /** A width for text with no limit: tools set aside this much for each cell. */
  private static final int TEXT_WIDTH = 255;

  private final List<CellType> types;

  HgJoinResultSetMetaData(AvaticaStatement statement, Meta.Signature signature) {
    super(statement, null, signature);
    types =
        signature instanceof PlanSignature ours
            ? ours.types()
            : signature.columns.stream().map(CellType::of).toList();
  }

  /** The columns' types, with what JDBC's metadata leaves out. */
  public List<CellType> types() {
    return types;
  }

  @Override
  public int getColumnDisplaySize(int column) throws SQLException {
    int precision = getPrecision(column);
    return switch (getColumnType(column)) {
      case Types.BOOLEAN -> "false".length();
      case Types.DATE -> "yyyy-mm-dd".length();
      case Types.TIME -> "hh:mm:ss.fff".length();
      case Types.TIMESTAMP -> "yyyy-mm-dd hh:mm:ss.fff".length();
      case Types.REAL, Types.FLOAT, Types.DOUBLE -> Double.toString(-Double.MIN_NORMAL).length();
      default -> precision <= 0 ? TEXT_WIDTH : precision + (isSigned(column) ? "-.".length() : 0);
    };
  }

  @Override
  public boolean isSigned(int column) throws SQLException {
    return Parameters.isNumber(getColumnType(column));
  }

  @Override
  public boolean isSearchable(int column) {
    return true;
  }

  @Override
  public String getCatalogName(int column) {
    return "";
  }

  @Override
  public String getSchemaName(int column) throws SQLException {
    return Strings.nullToEmpty(super.getSchemaName(column));
  }

  @Override
  public String getTableName(int column) throws SQLException {
    return Strings.nullToEmpty(super.getTableName(column));
  }
}
