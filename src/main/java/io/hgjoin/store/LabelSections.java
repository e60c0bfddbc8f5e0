package io.hgjoin.store;

import io.hgjoin.graph.Graph;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Orders;
import io.hgjoin.label.Adjacency;
import io.hgjoin.label.Approximation;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.label.Labels;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** The sections that hold labels. Each method that writes stands above the one that reads. */
final class LabelSections {
  static final String LABELS = "labels";
  static final String VIA = "via";

  private LabelSections() {}

  static void write(SectionWriter out, GraphIndex index, Map<BitSet, GraphIndex> via) {
    out.section(LABELS, SectionWriter.REQUIRED, () -> writeIndex(out, index));
    via.forEach(
        (types, subIndex) ->
            out.section(
                VIA,
                0,
                () -> {
                  out.putList(types.stream().boxed().toList(), out::putInt);
                  writeAdjacency(out, subIndex.successors());
                  out.putInts(subIndex.graph().edgeTypes());
                  writeIndex(out, subIndex);
                }));
  }

  /** The budget is for the labels of any set of edge types that was not saved. */
  static GraphIndex read(Directory directory, Graph graph, LabelBudget budget) {
    Map<BitSet, GraphIndex> via = new HashMap<>();
    for (SectionReader in : directory.all(VIA)) {
      BitSet types = new BitSet();
      in.getList(in::getInt).forEach(types::set);
      Graph subgraph = graph.withEdges(in.getInts(), in.getInts(), in.getInts());
      via.put(types, readIndex(in, subgraph, Map.of(), budget));
    }
    return readIndex(directory.one(LABELS), graph, via, budget);
  }

  private static void writeIndex(SectionWriter out, GraphIndex index) {
    Labels labels = index.labels();
    out.putInts(labels.post());
    out.putInts(labels.component());
    out.putInts(labels.ownBounds());
    out.putInts(labels.labelStart());
    out.putInts(labels.bounds());
    out.putLong(labels.budget());
    out.putOptional(
        labels.approximation(),
        approximation -> {
          out.putLongs(approximation.approximate());
          out.putLongs(approximation.cyclic());
          writeAdjacency(out, approximation.successors());
          writeAdjacency(out, approximation.predecessors());
        });
    Orders orders = Orders.of(index);
    writeAdjacency(out, orders.predecessors());
    out.putInts(orders.nodesByPost());
    out.putList(orders.rowsByPost(), out::putInts);
    out.putList(orders.intervalCounts(), out::putLong);
  }

  private static GraphIndex readIndex(
      SectionReader in, Graph graph, Map<BitSet, GraphIndex> via, LabelBudget budget) {
    Labels labels =
        new Labels(
            in.getInts(),
            in.getInts(),
            in.getInts(),
            in.getInts(),
            in.getInts(),
            in.getLong(),
            in.getOptional(
                () ->
                    new Approximation(
                        in.getLongs(), in.getLongs(), readAdjacency(in), readAdjacency(in))));
    Orders orders =
        new Orders(
            readAdjacency(in), in.getInts(), in.getList(in::getInts), in.getList(in::getLong));
    return GraphIndex.restore(graph, labels, orders, via, budget);
  }

  private static void writeAdjacency(SectionWriter out, Adjacency adjacency) {
    out.putInts(adjacency.offsets());
    out.putInts(adjacency.targets());
  }

  private static Adjacency readAdjacency(SectionReader in) {
    return new Adjacency(in.getInts(), in.getInts());
  }
}
