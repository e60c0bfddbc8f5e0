package io.hgjoin.prepare.expand;

import static java.util.Objects.requireNonNull;

import io.hgjoin.prepare.names.Speller;
import io.hgjoin.prepare.names.Spelling;
import io.hgjoin.sql.Unsupported;
import io.hgjoin.sql.parser.Listing;
import io.hgjoin.sql.parser.SyntaxTrees;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/**
 * The rows of {@code information_schema.tables} and {@code columns}, of SHOW TABLES and of
 * DESCRIBE, as VALUES. They are of the schemas that the statement itself sees.
 */
final class InformationSchema {
  private static final String NAME = "information_schema";
  private static final List<String> TABLES =
      List.of("table_catalog", "table_schema", "table_name", "table_type");
  private static final List<String> COLUMNS =
      List.of(
          "table_catalog",
          "table_schema",
          "table_name",
          "column_name",
          "ordinal_position",
          "column_default",
          "is_nullable",
          "data_type",
          "character_maximum_length",
          "numeric_precision",
          "numeric_scale");

  private final CalciteCatalogReader catalog;
  private final Speller speller;

  InformationSchema(CalciteCatalogReader catalog, Speller speller) {
    this.catalog = catalog;
    this.speller = speller;
  }

  /**
   * The query for a FROM item, if it is one of these; a model's schema of that name comes first.
   */
  @Nullable SqlNode rows(SqlNode item) {
    SqlParserPos pos = item.getParserPosition();
    if (item instanceof SqlCall call && call.getOperator() instanceof Listing listing) {
      SqlIdentifier subject = call.operandCount() == 0 ? null : call.operand(0);
      return listing.equals(Listing.COLUMNS)
          ? describe(requireNonNull(subject))
          : query(TABLES, tables(schema(subject)).map(this::tableRow), pos);
    } else if (!(item instanceof SqlIdentifier name
        && name.names.size() == 2
        && name.names.get(0).equalsIgnoreCase(NAME)
        && catalog.getRootSchema().getSubSchema(NAME, false) == null)) {
      return null;
    }
    Stream<List<String>> all =
        catalog.getRootSchema().getSubSchemaMap().values().stream()
            .flatMap(InformationSchema::tables);
    return switch (((SqlIdentifier) item).names.get(1).toLowerCase(Locale.ROOT)) {
      case "tables" -> query(TABLES, all.map(this::tableRow), pos);
      case "columns" -> query(COLUMNS, all.flatMap(this::columnRows), pos);
      default -> throw Unsupported.at(pos, NAME + " has only the tables 'tables' and 'columns'.");
    };
  }

  private CalciteSchema schema(@Nullable SqlIdentifier name) {
    CalciteSchema root = catalog.getRootSchema();
    if (name == null) {
      return requireNonNull(
          SqlValidatorUtil.getSchema(root, catalog.getSchemaPaths().get(0), catalog.nameMatcher()));
    }
    CalciteSchema exact = root.getSubSchema(name.getSimple(), true);
    CalciteSchema found = exact != null ? exact : root.getSubSchema(name.getSimple(), false);
    if (found == null) {
      throw Unsupported.at(
          name.getParserPosition(),
          "The schema '%s' is unknown. The schemas are %s."
              .formatted(name, String.join(", ", root.getSubSchemaMap().keySet())));
    }
    return found;
  }

  /** For a table that is unknown, a query of it, which the validator refuses with a hint. */
  private SqlNode describe(SqlIdentifier name) {
    SqlParserPos pos = name.getParserPosition();
    SqlNode whole = SqlStdOperatorTable.EXPLICIT_TABLE.createCall(pos, name);
    new Spelling(catalog, speller).mend(whole);
    var table = catalog.getTable(name.names);
    return table == null ? whole : query(COLUMNS, columnRows(table.getQualifiedName()), pos);
  }

  private static Stream<List<String>> tables(CalciteSchema schema) {
    return Stream.concat(
            schema.getTableNames(LikePattern.any()).stream(),
            schema.getTablesBasedOnNullaryFunctions().keySet().stream())
        .distinct()
        .sorted()
        .map(schema::path);
  }

  private List<?> tableRow(List<String> path) {
    Table table = requireNonNull(catalog.getTable(path)).unwrap(Table.class);
    boolean isView = table != null && table.getJdbcTableType() == Schema.TableType.VIEW;
    return List.of(
        SqlTypeName.VARCHAR, schemaName(path), Util.last(path), isView ? "VIEW" : "BASE TABLE");
  }

  private Stream<List<?>> columnRows(List<String> path) {
    return requireNonNull(catalog.getTable(path)).getRowType().getFieldList().stream()
        .map(
            field -> {
              RelDataType type = field.getType();
              boolean isDecimal = SqlTypeUtil.isDecimal(type);
              return List.of(
                  SqlTypeName.VARCHAR,
                  schemaName(path),
                  Util.last(path),
                  field.getName(),
                  field.getIndex() + 1,
                  SqlTypeName.VARCHAR,
                  type.isNullable() ? "YES" : "NO",
                  type.getSqlTypeName().getName(),
                  SqlTypeUtil.isCharacter(type) && type.getPrecision() >= 0
                      ? type.getPrecision()
                      : SqlTypeName.INTEGER,
                  isDecimal ? type.getPrecision() : SqlTypeName.INTEGER,
                  isDecimal ? type.getScale() : SqlTypeName.INTEGER);
            });
  }

  private static String schemaName(List<String> path) {
    return String.join(".", Util.skipLast(path));
  }

  /** A cell is a text, an integer, or the type of a NULL. VALUES needs a row, even for none. */
  private static SqlNode query(List<String> columns, Stream<List<?>> rows, SqlParserPos pos) {
    List<List<?>> all = rows.toList();
    List<SqlNode> values = new ArrayList<>();
    for (List<?> row : all.isEmpty() ? List.of(columns) : all) {
      values.add(
          SqlStdOperatorTable.ROW.createCall(
              pos, row.stream().map(cell -> literal(cell, pos)).toList()));
    }
    SqlNode from =
        ShortForms.as(
            SqlStdOperatorTable.VALUES.createCall(pos, values),
            Stream.concat(Stream.of(NAME), columns.stream())
                .map(name -> new SqlIdentifier(name, pos))
                .toList());
    SqlSelect select = SyntaxTrees.select(pos, SqlNodeList.of(SqlIdentifier.star(pos)), from);
    select.setWhere(all.isEmpty() ? SqlLiteral.createBoolean(false, pos) : null);
    return select;
  }

  private static SqlNode literal(Object cell, SqlParserPos pos) {
    if (cell instanceof Integer number) {
      return SqlLiteral.createExactNumeric(number.toString(), pos);
    }
    SqlTypeName type = cell instanceof SqlTypeName ofNull ? ofNull : SqlTypeName.VARCHAR;
    return SqlStdOperatorTable.CAST.createCall(
        pos,
        cell instanceof String text
            ? SqlLiteral.createCharString(text, pos)
            : SqlLiteral.createNull(pos),
        new SqlDataTypeSpec(new SqlBasicTypeNameSpec(type, pos), pos));
  }
}
