package io.hgjoin.bench.kernel;

import io.hgjoin.bench.data.Documents;
import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.list.TagLists;
import java.io.IOException;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** An auction document, loaded and labelled. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH runs the set-up first.
public class Auctions {
  @Param("1.0")
  double factor;

  Graph graph;
  GraphIndex index;

  @Setup
  public void load() throws IOException {
    graph = new Documents().get(factor).load();
    index = GraphIndex.of(graph);
  }

  TagLists lists(String name) {
    return TagLists.of(
        index,
        graph.tags().stream().filter(tag -> tag.name().equals(name)).findFirst().orElseThrow());
  }
}
