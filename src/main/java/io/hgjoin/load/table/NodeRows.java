package io.hgjoin.load.table;

import static io.hgjoin.load.table.Layout.ABSENT;

import io.hgjoin.builder.ColumnBuilder;
import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.builder.TableBuilder;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.NodeLabels;
import io.hgjoin.load.sink.Property;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one node table into nodes, and their cells into columns. */
final class NodeRows {
  /** Where the rows of one tag go. */
  private record Target(
      TableBuilder table,
      Property.Writer id,
      Property.@Nullable Writer labels,
      List<Property.Writer> fields) {}

  private final Loading loading;
  private final Layout.Nodes layout;
  private final String file;
  private final Property id;
  private final List<Property> fields = new ArrayList<>();
  private final List<Integer> fieldColumns = new ArrayList<>();
  private final Map<String, Target> targets = new HashMap<>();
  private final List<NodeKey> keys = new ArrayList<>();

  NodeRows(Loading loading, Layout.Nodes layout, String file) {
    this.file = file;
    this.loading = loading;
    this.layout = layout;
    int[] key = layout.key().columns();
    Property keyColumn = key.length == 1 ? layout.columns().get(key[0]) : null;
    id = keyColumn != null ? keyColumn.named("id") : new Property("id", ColumnType.VARCHAR);
    Set<String> reserved = new HashSet<>(Property.OF_NODES);
    if (layout.label() != ABSENT) {
      reserved.add("labels");
    }
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < layout.columns().size(); i++) {
      Property column = layout.columns().get(i);
      if (column == null || i == layout.label()) {
        continue;
      }
      boolean isOnlyId = column.name().isEmpty() || column.name().equalsIgnoreCase("id");
      if (!(key.length == 1 && i == key[0] && isOnlyId)) {
        fields.add(column.distinct(reserved, taken));
        fieldColumns.add(i);
      }
    }
  }

  /** Adds the row as a node, and returns its number. */
  int add(Rows row, @Nullable CharSequence key) {
    CharSequence cell = layout.label() == ABSENT ? null : row.key(layout.label());
    List<String> labels =
        cell == null
            ? List.of()
            : row instanceof NodeLabels.Unsplit
                ? List.of(cell.toString())
                : NodeLabels.split(cell.toString());
    Target target = target(labels.isEmpty() ? layout.tag() : labels.get(0));
    GraphBuilder graph = loading.graph();
    int node = graph.addNode(target.table());
    int place = graph.rowOf(node);
    if (key != null) {
      target.id().set(place, key.toString(), row.name(), row.line());
    }
    if (target.labels() != null && !labels.isEmpty()) {
      target.labels().set(place, String.join(";", labels), row.name(), row.line());
    }
    for (int i = 0; i < fields.size(); i++) {
      CharSequence value = row.get(fieldColumns.get(i));
      if (value != null) {
        target.fields().get(i).set(place, value.toString(), row.name(), row.line());
      }
    }
    return node;
  }

  /** A table with no rows is still a table. */
  void finish() {
    if (targets.isEmpty()) {
      target(layout.tag());
    }
  }

  /** The key columns of each tag that has got rows. */
  List<NodeKey> keys() {
    return keys;
  }

  private boolean isForeignKey(int column) {
    return layout.references().stream().anyMatch(reference -> reference.key().includes(column));
  }

  private Target target(String tag) {
    return targets.computeIfAbsent(tag, this::addColumns);
  }

  private Target addColumns(String tag) {
    TableBuilder table = loading.graph().tag(tag);
    Property.Writer ids = id.writer(table, loading);
    ids.column().markAsId();
    List<Property.Writer> writers = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      writers.add(fields.get(i).writer(table, loading));
      if (layout.key().includes(fieldColumns.get(i))) {
        writers.get(i).column().markAsId();
      } else if (!isForeignKey(fieldColumns.get(i))) {
        Spellings.watch(writers.get(i), file, loading);
      }
    }
    List<ColumnBuilder> parts =
        Arrays.stream(layout.key().columns())
            .map(fieldColumns::indexOf)
            .mapToObj(field -> field < 0 ? ids.column() : writers.get(field).column())
            .toList();
    keys.add(new NodeKey(table.index(), ids.column(), parts));
    Property.Writer labels =
        layout.label() == ABSENT ? null : NodeLabels.COLUMN.writer(table, loading);
    return new Target(table, ids, labels, writers);
  }
}
