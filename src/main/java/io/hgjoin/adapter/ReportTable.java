package io.hgjoin.adapter;

import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Problem;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.list.TagLists;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The small tables about a graph: {@code hgjoin.summary}, {@code tags} and {@code problems}. */
final class ReportTable extends BaseTable {
  /** What a table reports on. */
  enum Subject {
    SUMMARY,
    TAGS,
    PROBLEMS
  }

  private final Subject subject;
  private final Graph graph;

  ReportTable(GraphIndex index, Subject subject) {
    super(index);
    this.subject = subject;
    graph = index.graph();
  }

  @Override
  public String remarks() {
    return switch (subject) {
      case SUMMARY -> "The size of the graph and of its labels";
      case TAGS -> "Each tag, with the sizes of its table and its Alist";
      case PROBLEMS -> "What was skipped or guessed in reading the source";
    };
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    RelDataTypeFactory.Builder row = factory.builder();
    switch (subject) {
      case SUMMARY ->
          List.of("nodes", "edges", "components", "intervals", "index_bytes")
              .forEach(name -> row.add(name, SqlTypeName.BIGINT));
      case TAGS ->
          row.add("tag", SqlTypeName.VARCHAR)
              .add("nodes", SqlTypeName.BIGINT)
              .add("intervals", SqlTypeName.BIGINT);
      case PROBLEMS ->
          row.add("file", SqlTypeName.VARCHAR)
              .add("line", SqlTypeName.BIGINT)
              .nullable(true)
              .add("message", SqlTypeName.VARCHAR);
    }
    return row.build();
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of(size(), List.of());
  }

  @Override
  public Enumerable<@Nullable Object[]> scan(DataContext root) {
    ScanRows.Maker maker =
        switch (subject) {
          case SUMMARY -> unused -> summary();
          case TAGS -> number -> tag(graph.tags().get(number));
          case PROBLEMS -> number -> problem(graph.problems().get(number));
        };
    return ScanRows.of(root, size(), () -> maker);
  }

  private int size() {
    return switch (subject) {
      case SUMMARY -> 1;
      case TAGS -> graph.tags().size();
      case PROBLEMS -> graph.problems().size();
    };
  }

  private @Nullable Object[] summary() {
    return new Object[] {
      (long) graph.nodeCount(),
      (long) graph.edgeCount(),
      (long) index().componentCount(),
      index().intervalCount(),
      index().indexBytes()
    };
  }

  private @Nullable Object[] tag(Tag tag) {
    long intervals = TagLists.of(index(), tag).intervalCount();
    return new Object[] {tag.name(), (long) tag.nodes().size(), intervals};
  }

  private static @Nullable Object[] problem(Problem problem) {
    Long line = problem.line() > 0 ? problem.line() : null;
    return new @Nullable Object[] {problem.file(), line, problem.message()};
  }
}
