package io.hgjoin.jdbc.catalog;

import static io.hgjoin.jdbc.catalog.Catalog.exactly;
import static io.hgjoin.jdbc.catalog.Catalog.like;

import io.hgjoin.jdbc.statement.HgJoinConnection;
import io.hgjoin.sql.function.GraphFunction;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.schema.Function;
import org.apache.calcite.schema.ScalarFunction;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Answers the metadata calls that return rows. Those not here return none, which is true. */
public abstract class CatalogMeta extends MetaImpl {
  private final HgJoinConnection owner;

  private record Routine(String schema, String name, ScalarFunction function) {}

  public CatalogMeta(HgJoinConnection owner) {
    super(owner);
    this.owner = owner;
  }

  private Catalog catalog() {
    return new Catalog(owner.session().calcite());
  }

  private static Listing listing(Class<?> columns) {
    return new Listing(fieldMetaData(columns).columns);
  }

  private MetaResultSet result(Listing listing) {
    return createResultSet(
        Map.of(), listing.columns(), CursorFactory.ARRAY, new Frame(0, true, listing.rows()));
  }

  @Override
  public MetaResultSet getSchemas(ConnectionHandle handle, @Nullable String catalog, Pat schemas) {
    Listing rows = listing(MetaSchema.class);
    for (String name : catalog().schemas(catalog, like(schemas.s)).keySet()) {
      rows.newRow().set("TABLE_SCHEM", name);
    }
    return result(rows);
  }

  @Override
  public MetaResultSet getTableTypes(ConnectionHandle handle) {
    Set<String> types = new TreeSet<>(Set.of("TABLE"));
    catalog().tables(null, like(null), like(null)).forEach(table -> types.add(table.type()));
    Listing rows = listing(MetaTableType.class);
    types.forEach(type -> rows.newRow().set("TABLE_TYPE", type));
    return result(rows);
  }

  @Override
  public MetaResultSet getTables(
      ConnectionHandle handle,
      @Nullable String catalog,
      Pat schemas,
      Pat names,
      @Nullable List<String> types) {
    Listing rows = listing(MetaTable.class);
    catalog().tables(catalog, like(schemas.s), like(names.s)).stream()
        .filter(table -> types == null || types.contains(table.type()))
        .sorted(Comparator.comparing(Catalog.Entry::type))
        .forEach(
            table ->
                rows.newRow(table).set("TABLE_TYPE", table.type()).set("REMARKS", table.remarks()));
    return result(rows);
  }

  @Override
  public MetaResultSet getColumns(
      ConnectionHandle handle, @Nullable String catalog, Pat schemas, Pat tables, Pat columns) {
    Listing rows = listing(MetaColumn.class);
    Predicate<String> wanted = like(columns.s);
    for (Catalog.Entry table : catalog().tables(catalog, like(schemas.s), like(tables.s))) {
      for (RelDataTypeField column : catalog().rowType(table).getFieldList()) {
        RelDataType type = column.getType();
        if (wanted.test(column.getName())) {
          TypeInfo.describe(rows.newRow(table), type)
              .set("COLUMN_NAME", column.getName())
              .set("NUM_PREC_RADIX", TypeInfo.radix(type))
              .set(
                  "NULLABLE",
                  type.isNullable()
                      ? DatabaseMetaData.columnNullable
                      : DatabaseMetaData.columnNoNulls)
              .set("CHAR_OCTET_LENGTH", SqlTypeUtil.isCharacter(type) ? TypeInfo.UNLIMITED : null)
              .set("ORDINAL_POSITION", column.getIndex() + 1)
              .set("IS_NULLABLE", type.isNullable() ? "YES" : "NO")
              .set("IS_AUTOINCREMENT", "NO")
              .set("IS_GENERATEDCOLUMN", "NO");
        }
      }
    }
    return result(rows);
  }

  @Override
  public MetaResultSet getPrimaryKeys(
      ConnectionHandle handle, @Nullable String catalog, @Nullable String schema, String name) {
    Listing rows = listing(MetaPrimaryKey.class);
    for (Catalog.Entry table : catalog().tables(catalog, exactly(schema), exactly(name))) {
      int place = 1;
      for (RelDataTypeField column : catalog().primaryKey(table)) {
        rows.newRow(table)
            .set("COLUMN_NAME", column.getName())
            .set("KEY_SEQ", place++)
            .set("PK_NAME", table.name() + "_pk");
      }
    }
    return result(rows);
  }

  @Override
  public MetaResultSet getBestRowIdentifier(
      ConnectionHandle handle,
      @Nullable String catalog,
      @Nullable String schema,
      String name,
      int scope,
      boolean nullable) {
    Listing rows = listing(MetaBestRowIdentifier.class);
    for (Catalog.Entry table : catalog().tables(catalog, exactly(schema), exactly(name))) {
      for (RelDataTypeField column : catalog().primaryKey(table)) {
        TypeInfo.describe(rows.newRow(), column.getType())
            .set("SCOPE", DatabaseMetaData.bestRowSession)
            .set("COLUMN_NAME", column.getName())
            .set("PSEUDO_COLUMN", DatabaseMetaData.bestRowNotPseudo);
      }
    }
    return result(rows);
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle handle) {
    return result(TypeInfo.list(listing(MetaTypeInfo.class), types().getTypeSystem()));
  }

  @Override
  public MetaResultSet getFunctions(
      ConnectionHandle handle, @Nullable String catalog, Pat schemas, Pat names) {
    Listing rows = listing(MetaFunction.class);
    for (Routine routine : routines(catalog, schemas, names)) {
      newRow(rows, routine).set("FUNCTION_TYPE", DatabaseMetaData.functionNoTable);
    }
    return result(rows);
  }

  @Override
  public MetaResultSet getFunctionColumns(
      ConnectionHandle handle, @Nullable String catalog, Pat schemas, Pat names, Pat columns) {
    Listing rows = listing(MetaFunctionColumn.class);
    Predicate<String> wanted = like(columns.s);
    for (Routine routine : routines(catalog, schemas, names)) {
      ScalarFunction function = routine.function();
      int count =
          function instanceof GraphFunction ours
              ? ours.kind().operands().size()
              : function.getParameters().size();
      for (int place = 0; place <= count; place++) {
        boolean isResult = place == 0;
        String name = isResult ? "result" : function.getParameters().get(place - 1).getName();
        RelDataType type =
            isResult
                ? function.getReturnType(types())
                : function.getParameters().get(place - 1).getType(types());
        if (wanted.test(name)) {
          TypeInfo.name(newRow(rows, routine), type)
              .set("COLUMN_NAME", name)
              .set(
                  "COLUMN_TYPE",
                  isResult ? DatabaseMetaData.functionReturn : DatabaseMetaData.functionColumnIn)
              .set("NULLABLE", DatabaseMetaData.functionNullable)
              .set("ORDINAL_POSITION", place)
              .set("IS_NULLABLE", "YES");
        }
      }
    }
    return result(rows);
  }

  private List<Routine> routines(@Nullable String catalog, Pat schemas, Pat names) {
    List<Routine> routines = new ArrayList<>();
    for (var schema : catalog().schemas(catalog, like(schemas.s)).entrySet()) {
      for (String name : schema.getValue().getFunctionNames()) {
        for (Function function : schema.getValue().getFunctions(name, true)) {
          if (function instanceof ScalarFunction scalar && like(names.s).test(name)) {
            routines.add(new Routine(schema.getKey(), name, scalar));
          }
        }
      }
    }
    return routines;
  }

  private static Listing newRow(Listing rows, Routine routine) {
    return rows.newRow()
        .set("FUNCTION_SCHEM", routine.schema())
        .set("FUNCTION_NAME", routine.name())
        .set("SPECIFIC_NAME", routine.name());
  }

  private RelDataTypeFactory types() {
    return owner.session().calcite().getTypeFactory();
  }
}
