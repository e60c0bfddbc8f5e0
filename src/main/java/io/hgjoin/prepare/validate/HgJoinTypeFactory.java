package io.hgjoin.prepare.validate;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Our driver's types: text in any Unicode and never padded, and sums and means that fit. */
public final class HgJoinTypeFactory extends JavaTypeFactoryImpl {
  public HgJoinTypeFactory() {
    super(new TypeSystem());
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  /**
   * Where 38 digits cannot hold them all, Calcite drops those after the point in silence. Too many
   * before it are an error.
   */
  @Override
  public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
    RelDataType common = super.leastRestrictive(types, rule);
    if (common == null || !SqlTypeUtil.isDecimal(common)) {
      return common;
    }
    int scale =
        types.stream()
            .filter(SqlTypeUtil::isDecimal)
            .mapToInt(RelDataType::getScale)
            .max()
            .orElse(0);
    return scale <= common.getScale()
        ? common
        : createTypeWithNullability(
            createSqlType(SqlTypeName.DECIMAL, common.getPrecision(), scale), common.isNullable());
  }

  private static final class TypeSystem extends RelDataTypeSystemImpl {
    private static final int DECIMAL_DIGITS = 38;

    @Override
    public int getMaxPrecision(SqlTypeName type) {
      return type == SqlTypeName.DECIMAL ? DECIMAL_DIGITS : super.getMaxPrecision(type);
    }

    @Override
    public int getMaxScale(SqlTypeName type) {
      return type == SqlTypeName.DECIMAL ? DECIMAL_DIGITS : super.getMaxScale(type);
    }

    @Override
    public boolean shouldConvertRaggedUnionTypesToVarying() {
      return true;
    }

    @Override
    public RelDataType deriveSumType(RelDataTypeFactory factory, RelDataType argument) {
      return SqlTypeUtil.isIntType(argument)
          ? like(argument, factory, SqlTypeName.BIGINT)
          : super.deriveSumType(factory, argument);
    }

    /** The mean of decimals is a DOUBLE too: in their own type it would be rounded to cents. */
    @Override
    public RelDataType deriveAvgAggType(RelDataTypeFactory factory, RelDataType argument) {
      return SqlTypeUtil.isExactNumeric(argument)
          ? like(argument, factory, SqlTypeName.DOUBLE)
          : argument;
    }

    @Override
    public RelDataType deriveCovarType(RelDataTypeFactory factory, RelDataType x, RelDataType y) {
      return deriveAvgAggType(factory, x);
    }

    private static RelDataType like(
        RelDataType argument, RelDataTypeFactory factory, SqlTypeName name) {
      return factory.createTypeWithNullability(factory.createSqlType(name), argument.isNullable());
    }
  }
}
