package io.hgjoin.sql.postgres;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Finds PostgreSQL's functions, operators and types. Threads may share all that it gives. */
public final class PostgresOperators {
  /** The function whose array holds the rows of GENERATE_SERIES. */
  public static final String SERIES = "GENERATE_SERIES ";

  private static final Map<String, SqlOperator> BY_NAME = byName();

  private PostgresOperators() {}

  private static Map<String, SqlOperator> byName() {
    Map<String, SqlOperator> all = new HashMap<>();
    Stream.of(
            ArrayRoutines.all(),
            TextRoutines.all(),
            RegexRoutines.all(),
            DateRoutines.all(),
            NumberRoutines.all(),
            SqlStdOperatorTable.QUANTIFY_OPERATORS.stream().map(ArrayRoutines::quantified).toList())
        .flatMap(List::stream)
        .collect(Collectors.groupingBy(Overload::name))
        .forEach((name, overloads) -> all.put(name, new Routine(name.strip(), overloads)));
    Stream.of(
            InfixCast.INSTANCE,
            SqlLibraryOperators.ILIKE,
            SqlLibraryOperators.NOT_ILIKE,
            SqlLibraryOperators.BOOL_AND,
            SqlLibraryOperators.BOOL_OR,
            SqlLibraryOperators.MD5,
            SqlLibraryOperators.RANDOM,
            SqlLibraryOperators.TO_DATE_PG)
        .forEach(operator -> all.put(operator.getName(), operator));
    return Map.copyOf(all);
  }

  /** The function or operator of a name in any letter case, or null. */
  public static @Nullable SqlOperator named(String name) {
    return BY_NAME.get(name.toUpperCase(Locale.ROOT));
  }

  /** The standard call that a function of another name stands for, or null. */
  public static @Nullable SqlNode synonym(SqlCall call) {
    SqlParserPos pos = call.getParserPosition();
    List<SqlNode> operands = call.getOperandList();
    return switch (call.getOperator().getName().toUpperCase(Locale.ROOT) + "/" + operands.size()) {
      case "NOW/0" ->
          SqlStdOperatorTable.CURRENT_TIMESTAMP.createCall(
              pos, SqlLiteral.createExactNumeric("3", pos));
      case "POW/2" -> SqlStdOperatorTable.POWER.createCall(pos, operands);
      case "TRUNC/1", "TRUNC/2" -> SqlStdOperatorTable.TRUNCATE.createCall(pos, operands);
      default -> null;
    };
  }

  /** The type of a name in any letter case, or null. */
  public static @Nullable RelDataType type(String name, RelDataTypeFactory types) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "text", "name", "bpchar" -> types.createSqlType(SqlTypeName.VARCHAR);
      case "int2" -> types.createSqlType(SqlTypeName.SMALLINT);
      case "int4" -> types.createSqlType(SqlTypeName.INTEGER);
      case "int8" -> types.createSqlType(SqlTypeName.BIGINT);
      case "float4" -> types.createSqlType(SqlTypeName.REAL);
      case "float8" -> types.createSqlType(SqlTypeName.DOUBLE);
      case "bool" -> types.createSqlType(SqlTypeName.BOOLEAN);
      case "bytea" -> types.createSqlType(SqlTypeName.VARBINARY);
      default -> null;
    };
  }
}
