package io.hgjoin.prepare.validate;

import org.apache.calcite.sql.validate.SqlConformance;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlDelegatingConformance;

/** Calcite's default SQL, with the few liberties that most databases allow. */
public final class Conformance extends SqlDelegatingConformance {
  private static final Conformance INSTANCE = new Conformance();

  private Conformance() {
    super(SqlConformanceEnum.DEFAULT);
  }

  /** This dialect, unless the connection chose another than the default. */
  public static SqlConformance or(SqlConformance chosen) {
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
  public boolean isOffsetLimitAllowed() {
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
