package io.hgjoin.adapter;

import io.hgjoin.graph.Tag;
import io.hgjoin.index.Axis;
import io.hgjoin.index.Relation;
import io.hgjoin.list.Alist;
import io.hgjoin.list.TagLists;
import io.hgjoin.match.IntervalWindows;
import io.hgjoin.sql.function.Checkpoint;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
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
    Runnable checkpoint = new Checkpoint(root);
    Iterable<@Nullable Object[]> rows = () -> new Merge(axis, tag, checkpoint);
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
    private final int[] nodes;
    private final Alist alist;
    private final IntervalWindows windows;
    private final Runnable checkpoint;

    Merge(Axis axis, Tag tag, Runnable checkpoint) {
      this.checkpoint = checkpoint;
      nodes = TagLists.of(axis.index(), tag).nodes();
      alist = TagLists.of(axis.index(), tag).alist(axis.relation());
      windows = new IntervalWindows(axis.index(), alist, Runtime.getRuntime().maxMemory() / 4);
    }

    @Override
    public boolean hasNext() {
      while (queue.isEmpty() && windows.hasNext()) {
        int[][] labels = windows.next(checkpoint);
        for (int c = 0; c < labels.length; c++) {
          if (labels[c].length > 0) {
            queue.add(new Run(alist.memberStart()[c], alist.memberStart()[c + 1], labels[c]));
          }
        }
      }
      return !queue.isEmpty();
    }

    @Override
    public @Nullable Object[] next() {
      checkpoint.run();
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      Run run = queue.element();
      Object[] row = {nodes[alist.rows()[run.position++]], run.lo(), run.hi()};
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
