package io.hgjoin.prepare.validate;

import static java.util.Objects.requireNonNull;

import io.hgjoin.sql.Unsupported;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Util;

/**
 * The column types of a statement's recursive queries. A column starts with its seed's type. Where
 * the step gives it more, it is widened, and the statement is validated again until the types hold.
 */
public final class RecursiveTypes {
  private static final int MOST_WIDENINGS = 8;

  /** Asks for the statement to be parsed and validated again. */
  public static final class Widened extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Widened() {
      super(null, null, false, false);
    }
  }

  /** The types that each query has had, by the place of its name. */
  private final Map<SqlParserPos, List<RelDataType>> tried = new HashMap<>();

  /** The type with which a query's step is to see the query. */
  RelDataType of(SqlWithItem item, RelDataType seed, RelDataTypeFactory types) {
    List<RelDataType> known =
        tried.computeIfAbsent(item.name.getParserPosition(), unused -> new ArrayList<>());
    if (known.isEmpty()) {
      RelDataTypeFactory.Builder row = types.builder();
      seed.getFieldList()
          .forEach(field -> row.add(field.getName(), unbounded(field.getType(), types)));
      known.add(row.build());
    }
    return Util.last(known);
  }

  /** Throws {@link Widened} unless that type holds what the seed and the step give together. */
  void check(SqlWithItem item, RelDataType union, RelDataTypeFactory types) {
    List<RelDataType> known = requireNonNull(tried.get(item.name.getParserPosition()));
    RelDataTypeFactory.Builder row = types.builder();
    for (RelDataTypeField field : Util.last(known).getFieldList()) {
      RelDataType first = known.get(0).getFieldList().get(field.getIndex()).getType();
      row.add(
          field.getName(),
          unbounded(
              widen(
                  first,
                  field.getType(),
                  union.getFieldList().get(field.getIndex()).getType(),
                  types),
              types));
    }
    RelDataType wider = row.build();
    if (wider.equals(Util.last(known))) {
      return;
    } else if (known.size() == MOST_WIDENINGS) {
      throw Unsupported.at(
          item.name.getParserPosition(),
          "The types of the recursive query "
              + item.name
              + " keep growing. CAST its step's columns.");
    }
    known.add(wider);
    throw new Widened();
  }

  /**
   * A decimal that gains digits before the point gets all there are. One that keeps gaining them
   * after it becomes a DOUBLE.
   */
  private static RelDataType widen(
      RelDataType first, RelDataType now, RelDataType needed, RelDataTypeFactory types) {
    if (!SqlTypeUtil.isDecimal(needed) || SqlTypeUtil.equalSansNullability(types, now, needed)) {
      return needed;
    } else if (needed.getScale() > now.getScale()) {
      return now.getScale() > first.getScale() ? types.createSqlType(SqlTypeName.DOUBLE) : needed;
    }
    return types.createSqlType(
        SqlTypeName.DECIMAL,
        types.getTypeSystem().getMaxPrecision(SqlTypeName.DECIMAL),
        needed.getScale());
  }

  /** The type that may be NULL, and whose text has any length. */
  private static RelDataType unbounded(RelDataType type, RelDataTypeFactory types) {
    RelDataType wide = type;
    if (SqlTypeUtil.isCharacter(type)) {
      wide = types.createSqlType(SqlTypeName.VARCHAR);
    } else if (SqlTypeUtil.isArray(type)) {
      wide = types.createArrayType(unbounded(requireNonNull(type.getComponentType()), types), -1);
    } else if (type.isStruct()) {
      RelDataTypeFactory.Builder row = types.builder();
      type.getFieldList()
          .forEach(field -> row.add(field.getName(), unbounded(field.getType(), types)));
      wide = row.build();
    }
    return types.enforceTypeWithNullability(wide, true);
  }
}
