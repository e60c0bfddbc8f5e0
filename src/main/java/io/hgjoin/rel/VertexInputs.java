package io.hgjoin.rel;

import io.hgjoin.batch.BatchCollector;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.pattern.SqlPattern;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;

/** The compiled inputs of an operator on a pattern, one for each vertex. Threads may share it. */
public final class VertexInputs {
  private final List<BatchSource> sources = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();

  public VertexInputs(List<RelNode> inputs, SqlPattern pattern, Implementor implementor) {
    for (RelNode input : inputs) {
      sources.add(HgRel.compile(input, implementor));
      widths.add(input.getRowType().getFieldCount());
    }
    implementor.reserve(inputs.size(), pattern.options());
  }

  public BatchCollector reader(int vertex, QueryRun run) {
    return new BatchCollector(sources.get(vertex).open(run), widths.get(vertex), run.workspace());
  }

  /** Reads each input from {@code first} on, whole. */
  public List<Vertex> read(int first, KeyDictionary dictionary, QueryRun run) {
    List<Vertex> vertices = new ArrayList<>();
    for (int v = first; v < sources.size(); v++) {
      vertices.add(new Vertex(reader(v, run).readAll(), dictionary));
    }
    return vertices;
  }
}
