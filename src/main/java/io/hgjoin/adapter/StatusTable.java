package io.hgjoin.adapter;

import io.hgjoin.open.GraphVersion;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.TimeZone;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** {@code hgjoin.status}: which version a statement sees, and how its last refresh went. */
final class StatusTable extends BaseTable {
  private final GraphVersion version;

  StatusTable(GraphVersion version) {
    super(version.index());
    this.version = version;
  }

  @Override
  public String remarks() {
    return "The graph's version, when its source was read and checked, and why a refresh failed";
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return factory
        .builder()
        .add("version", SqlTypeName.BIGINT)
        .add("loaded_at", SqlTypeName.TIMESTAMP, MILLISECOND_DIGITS)
        .add("checked_at", SqlTypeName.TIMESTAMP, MILLISECOND_DIGITS)
        .add("error", SqlTypeName.VARCHAR)
        .nullable(true)
        .build();
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of(1, List.of());
  }

  @Override
  public Enumerable<@Nullable Object[]> scan(DataContext root) {
    TimeZone zone =
        Objects.requireNonNullElseGet(
            DataContext.Variable.TIME_ZONE.get(root), TimeZone::getDefault);
    GraphVersion.Check check = version.lastCheck();
    @Nullable Object[] row = {
      version.number(), local(version.loadedAt(), zone), local(check.at(), zone), check.error()
    };
    return ScanRows.of(root, 1, () -> unused -> row);
  }

  /** On the connection's clock, as LOCALTIMESTAMP is. */
  private static long local(Instant time, TimeZone zone) {
    return time.toEpochMilli() + zone.getOffset(time.toEpochMilli());
  }
}
