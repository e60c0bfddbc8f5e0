package io.hgjoin.jdbc.prepare;

import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;

/** Calcite's default SQL, with the few liberties that most databases allow. */
final class Dialect extends SqlDelegatingConformance {
  private static final Dialect INSTANCE = new Dialect();

  private Dialect() {
    super(SqlConformanceEnum.DEFAULT);
  }

  /** This dialect, unless the connection chose another than the default. */
  static SqlConformance or(SqlConformance chosen) {
    return chosen == SqlConformanceEnum.DEFAULT ? INSTANCE : chosen;
  }

  @Override
  public boolean isBangEqualAllowed() {
    return true;
  }

  @Override
  public boolean isPercentRemainderAllowed() {
    return true;
  }

  @Override
  public boolean isGroupByAlias() {
    return true;
  }

  @Override
  public boolean isGroupByOrdinal() {
    return true;
  }

  @Override
  public boolean isHavingAlias() {
    return true;
  }

  @Override
  public boolean shouldConvertRaggedUnionTypesToVarying() {
    return true;
  }
}
