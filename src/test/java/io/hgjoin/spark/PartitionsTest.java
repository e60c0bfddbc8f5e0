package io.hgjoin.spark;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.spark.Auction.Query;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The statements that Spark's JDBC source writes, with their work counted in rows. */
class PartitionsTest {
  private static final String QUERIES = "io.hgjoin.spark.Auction#QUERIES";
  private static final int PARTITIONS = 8;

  private static Connection connection;

  @BeforeAll
  static void open(@TempDir Path folder) throws Exception {
    connection = DriverManager.getConnection("jdbc:hgjoin:" + Auction.write(folder));
  }

  @AfterAll
  static void close() throws SQLException {
    connection.close();
  }

  private static List<String> conditions(Query query) throws SQLException {
    int low = Integer.parseInt(rows(connection, "SELECT MIN(node) FROM " + query.tag()).get(0));
    int high = Integer.parseInt(rows(connection, "SELECT MAX(node) FROM " + query.tag()).get(0));
    int stride = (high - low) / PARTITIONS;
    List<String> conditions = new ArrayList<>();
    for (int i = 0; i < PARTITIONS; i++) {
      String form =
          i == 0
              ? "%1$s < %3$s or %1$s is null"
              : i == PARTITIONS - 1 ? "%1$s >= %2$s" : "%1$s >= %2$s AND %1$s < %3$s";
      conditions.add(
          form.formatted('"' + query.column() + '"', low + i * stride, low + (i + 1) * stride));
    }
    return conditions;
  }

  /** The rows that a statement's joins make, those in between included. */
  private static long work(String sql) throws SQLException {
    return rows(connection, "EXPLAIN ANALYZE " + sql).stream()
        .filter(line -> line.contains("HGJoin") || line.contains("SortMerge"))
        .mapToLong(line -> Long.parseLong(line.replaceAll(".*, rows=|, time=.*", "")))
        .sum();
  }

  @ParameterizedTest
  @FieldSource(QUERIES)
  void eightPartitionsShareTheRowsAndTheWork(Query query) throws SQLException {
    String whole = "SELECT * FROM (" + query.sql() + ") t";
    List<String> parts = new ArrayList<>();
    long work = 0;
    for (String condition : conditions(query)) {
      parts.addAll(rows(connection, whole + " WHERE " + condition));
      work += work(whole + " WHERE " + condition);
    }
    assertThat(parts.stream().sorted().toList())
        .isNotEmpty()
        .isEqualTo(rows(connection, whole).stream().sorted().toList());
    assertThat(work).isBetween((long) parts.size(), work(whole) * 3 / 2);
  }

  @ParameterizedTest
  @FieldSource(QUERIES)
  void countingAPartitionJoinsOnlyItsShare(Query query) throws SQLException {
    String ones = "SELECT 1 FROM (" + query.sql() + ") t";
    assertThat(work(ones + " WHERE " + conditions(query).get(0))).isBetween(1L, work(ones) / 3);
  }

  @ParameterizedTest
  @FieldSource(QUERIES)
  void schemaProbeReadsNothing(Query query) throws SQLException {
    assertThat(rows(connection, "EXPLAIN SELECT * FROM (" + query.sql() + ") t WHERE 1=0"))
        .noneMatch(line -> line.contains("Scan"))
        .last()
        .asString()
        .contains("Values(tuples=[[]]");
  }
}
