package io.hgjoin.adapter;

import io.hgjoin.graph.Tag;
import io.hgjoin.label.Axis;
import io.hgjoin.label.Relation;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Statistic;
import org.apache.calcite.schema.Statistics;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** A tag's Alist or Plist: a row for each interval of each node, by lo rising and hi falling. */
final class AlistTable extends BaseTable {
  private final Axis axis;
  private final Tag tag;

  AlistTable(Axis axis, Tag tag) {
    super(axis.index());
    this.axis = axis;
    this.tag = tag;
  }

  @Override
  public String remarks() {
    String verb = axis.relation() == Relation.REACHES ? "reaches" : "links to";
    return "The intervals of post-order numbers that each " + tag.name() + " " + verb;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    RelDataTypeFactory.Builder row = factory.builder();
    List.of("node", "lo", "hi").forEach(name -> row.add(name, SqlTypeName.INTEGER));
    return row.build();
  }

  @Override
  public Statistic getStatistic() {
    return Statistics.of(tag.nodes().size(), List.of());
  }

  @Override
  public Enumerable<@Nullable Object[]> scan(DataContext root) {
    Runnable checkpoint = Rows.checkpoint(root);
    Iterable<@Nullable Object[]> rows = () -> new Merge(new LabelRuns(axis, tag), checkpoint);
    return Linq4j.asEnumerable(rows);
  }

  /** A run of nodes with one label, and how far its rows have been read. */
  private static final class Run {
    private final int from;
    private final int to;
    private final int[] bounds;
    private int interval;
    private int position;

    Run(int from, int to, int[] bounds) {
      this.from = from;
      this.to = to;
      this.bounds = bounds;
      position = from;
    }

    int lo() {
      return bounds[interval];
    }

    int hi() {
      return bounds[interval + 1];
    }
  }

  /** Merges the runs' labels, each of which is sorted. */
  private static final class Merge implements Iterator<@Nullable Object[]> {
    private final PriorityQueue<Run> queue =
        new PriorityQueue<>(
            Comparator.comparingInt(Run::lo)
                .thenComparingInt(run -> -run.hi())
                .thenComparingInt(run -> run.from));
    private final LabelRuns runs;
    private final Runnable checkpoint;

    Merge(LabelRuns runs, Runnable checkpoint) {
      this.runs = runs;
      this.checkpoint = checkpoint;
      runs.forEach(
          checkpoint,
          (from, to, bounds) -> {
            if (bounds.length > 0) {
              queue.add(new Run(from, to, bounds));
            }
          });
    }

    @Override
    public boolean hasNext() {
      return !queue.isEmpty();
    }

    @Override
    public @Nullable Object[] next() {
      checkpoint.run();
      Run run = queue.element();
      Object[] row = {runs.node(run.position++), run.lo(), run.hi()};
      if (run.position == run.to) {
        queue.remove();
        run.position = run.from;
        run.interval += 2;
        if (run.interval < run.bounds.length) {
          queue.add(run);
        }
      }
      return row;
    }
  }
}
