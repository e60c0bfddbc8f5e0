package io.hgjoin.store;

import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.SourceTable;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.list.Alist;
import io.hgjoin.list.Dlist;
import io.hgjoin.list.TagLists;
import io.hgjoin.match.Matcher;
import io.hgjoin.match.RangeTable;
import io.hgjoin.search.pair.NodeProbe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** All that an index can be asked, as lines that do not depend on how it was labelled. */
final class Contents {
  private Contents() {}

  static List<String> of(GraphIndex index) {
    Graph graph = index.graph();
    List<String> lines = new ArrayList<>();
    lines.add(graph.report().toString());
    lines.add(Arrays.toString(graph.tagOf().toArray()) + Arrays.toString(graph.rowOf().toArray()));
    lines.add(column(graph.idColumn()));
    for (Tag tag : graph.tags()) {
      lines.add(tag.name() + tag.index() + Arrays.toString(tag.nodes().toArray()));
      tag.columns().forEach(column -> lines.add(column(column)));
    }
    graph.edgeColumns().forEach(column -> lines.add(column(column)));
    for (SourceTable table : graph.tables()) {
      lines.add(table.name());
      graph.columnsOf(table).forEach(column -> lines.add(column(column)));
    }
    addPaths(index, lines);
    graph.edgeTypeNames().forEach(type -> addPaths(index.via(Set.of(type)), lines));
    return lines;
  }

  private static String column(Column column) {
    StringBuilder line = new StringBuilder(column.heading().toString());
    for (int row = 0; row < column.size(); row++) {
      Object value = column.get(row);
      line.append('|').append(value);
      if (value != null && column.isId() && column.type() != ColumnType.DECIMAL) {
        line.append(Arrays.toString(column.rowsEqualTo(value)));
      }
    }
    return line.toString();
  }

  private static void addPaths(GraphIndex index, List<String> lines) {
    Graph graph = index.graph();
    lines.add(graph.edgeTypeNames() + Arrays.toString(graph.edgeOffsets().toArray()));
    lines.add(Arrays.toString(graph.edgeTargets().toArray()));
    lines.add(Arrays.toString(graph.edgeTypes().toArray()));
    int step = 1 + graph.nodeCount() / 24;
    for (int a = 0; a < graph.nodeCount(); a += step) {
      StringBuilder line = new StringBuilder("from " + a);
      for (int b = 0; b < graph.nodeCount(); b += step) {
        line.append(index.reaches(a, b) ? '+' : '-').append(NodeProbe.distance(index, a, b, 99));
      }
      lines.add(line.toString());
    }
    for (Tag tag : graph.tags()) {
      Alist alist = TagLists.of(index, tag).alist(Relation.REACHES);
      lines.add(pairs(alist, TagLists.of(index, null).dlist()));
      lines.add(pairs(alist, TagLists.of(index, graph.tags().get(0)).dlist()));
    }
  }

  /** For each ancestor's row, the number of its descendants' rows, and their sum. */
  private static String pairs(Alist alist, Dlist dlist) {
    long[] sumBefore = new long[dlist.size() + 1];
    IntStream.range(0, dlist.size())
        .forEach(p -> sumBefore[p + 1] = sumBefore[p] + (1L << 40) + dlist.rows()[p]);
    long[] sums = new long[alist.tableSize()];
    Matcher matcher = Matcher.of(alist, dlist, () -> {});
    for (int c = 0; c < alist.classCount(); ) {
      RangeTable table = matcher.match(c, alist.classCount(), 1 << 16);
      for (; c < table.toClass(); c++) {
        for (int m = alist.memberStart()[c]; m < alist.memberStart()[c + 1]; m++) {
          for (int i = table.from(c); i < table.to(c); i += 2) {
            sums[alist.rows()[m]] +=
                sumBefore[table.bounds()[i + 1]] - sumBefore[table.bounds()[i]];
          }
        }
      }
    }
    return Arrays.toString(sums);
  }
}
