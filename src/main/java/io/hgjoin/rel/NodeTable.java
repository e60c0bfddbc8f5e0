package io.hgjoin.rel;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.NodeValues;
import io.hgjoin.batch.column.StoredValues;
import io.hgjoin.batch.column.Values;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tag's table, or the table of all nodes, as our operators see it. */
public interface NodeTable extends ColumnTable {
  GraphIndex index();

  /** Null for the table of all nodes. */
  @Nullable Tag tag();

  /** The columns: the node, then the tag's own or, for all nodes, the tag and the id. */
  @Override
  default Batch columns() {
    Tag tag = tag();
    Graph graph = index().graph();
    NodeValues nodes = new NodeValues(index(), tag);
    List<Values> columns = new ArrayList<>(List.of(nodes));
    if (tag == null) {
      columns.add(node -> graph.tags().get(graph.tagOf().get(node)).name());
      columns.add(new StoredValues(graph.idColumn()));
    } else {
      tag.columns().forEach(column -> columns.add(new StoredValues(column)));
    }
    return new Batch(nodes.size(), columns);
  }
}
