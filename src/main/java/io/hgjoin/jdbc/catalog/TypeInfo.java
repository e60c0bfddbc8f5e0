package io.hgjoin.jdbc.catalog;

import io.hgjoin.graph.ColumnType;
import java.sql.DatabaseMetaData;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Describes SQL types in the terms of JDBC's metadata. */
final class TypeInfo {
  /** What JDBC's convention gives as the size of text with no declared limit. */
  static final int UNLIMITED = Integer.MAX_VALUE;

  private static final int DECIMAL_RADIX = 10;

  private TypeInfo() {}

  /** Fills a row's DATA_TYPE and TYPE_NAME. */
  static Listing name(Listing row, RelDataType type) {
    SqlTypeName name = type.getSqlTypeName();
    return row.set("DATA_TYPE", name.getJdbcOrdinal()).set("TYPE_NAME", name.getName());
  }

  /** Fills a row's DATA_TYPE, TYPE_NAME, COLUMN_SIZE and DECIMAL_DIGITS. */
  static Listing describe(Listing row, RelDataType type) {
    return name(row, type).set("COLUMN_SIZE", size(type)).set("DECIMAL_DIGITS", digits(type));
  }

  static @Nullable Integer radix(RelDataType type) {
    return SqlTypeUtil.isNumeric(type) ? DECIMAL_RADIX : null;
  }

  private static int size(RelDataType type) {
    int fraction = type.getPrecision() > 0 ? 1 + type.getPrecision() : 0;
    return switch (type.getSqlTypeName()) {
      case DATE -> "yyyy-mm-dd".length();
      case TIME -> "hh:mm:ss".length() + fraction;
      case TIMESTAMP -> "yyyy-mm-dd hh:mm:ss".length() + fraction;
      default -> type.getPrecision() < 0 ? UNLIMITED : type.getPrecision();
    };
  }

  private static @Nullable Integer digits(RelDataType type) {
    if (SqlTypeUtil.isDatetime(type)) {
      return type.getPrecision();
    }
    return SqlTypeUtil.isExactNumeric(type) ? type.getScale() : null;
  }

  /** Lists the types that a graph's columns can have, and the others that a query can cast to. */
  static Listing list(Listing types, RelDataTypeSystem system) {
    Stream.concat(
            Stream.of(ColumnType.values()).map(type -> SqlTypeName.valueOf(type.name())),
            Stream.of(
                SqlTypeName.TINYINT,
                SqlTypeName.SMALLINT,
                SqlTypeName.REAL,
                SqlTypeName.CHAR,
                SqlTypeName.BINARY,
                SqlTypeName.VARBINARY,
                SqlTypeName.ARRAY))
        .sorted(Comparator.comparingInt(SqlTypeName::getJdbcOrdinal))
        .forEach(type -> add(types, type, system));
    return types;
  }

  private static void add(Listing types, SqlTypeName type, RelDataTypeSystem system) {
    boolean numeric = SqlTypeName.NUMERIC_TYPES.contains(type);
    String parameters = type.allowsScale() ? "precision,scale" : "precision";
    types
        .newRow()
        .set("TYPE_NAME", type.getName())
        .set("DATA_TYPE", type.getJdbcOrdinal())
        .set(
            "PRECISION",
            type == SqlTypeName.VARCHAR ? UNLIMITED : Math.max(0, system.getMaxPrecision(type)))
        .set("LITERAL_PREFIX", system.getLiteral(type, true))
        .set("LITERAL_SUFFIX", system.getLiteral(type, false))
        .set("CREATE_PARAMS", type.allowsPrec() ? parameters : null)
        .set("NULLABLE", DatabaseMetaData.typeNullable)
        .set("CASE_SENSITIVE", system.isCaseSensitive(type))
        .set(
            "SEARCHABLE",
            SqlTypeName.CHAR_TYPES.contains(type)
                ? DatabaseMetaData.typeSearchable
                : DatabaseMetaData.typePredBasic)
        .set("UNSIGNED_ATTRIBUTE", false)
        .set("FIXED_PREC_SCALE", false)
        .set("AUTO_INCREMENT", false)
        .set("MINIMUM_SCALE", 0)
        .set("MAXIMUM_SCALE", type.allowsScale() ? system.getMaxScale(type) : 0)
        .set("NUM_PREC_RADIX", numeric ? DECIMAL_RADIX : null);
  }
}
