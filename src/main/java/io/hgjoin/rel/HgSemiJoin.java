package io.hgjoin.rel;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchCollector;
import io.hgjoin.join.aggregate.PatternWalk;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.pattern.HgOperator;
import io.hgjoin.rel.pattern.SqlPattern;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;

/**
 * The rows of a pattern's first vertex that are in some match or, as an anti-join, in none. The
 * first input streams.
 */
public final class HgSemiJoin extends HgOperator implements HgRel {
  private final SqlPattern pattern;
  private final boolean anti;

  public HgSemiJoin(List<RelNode> vertices, SqlPattern pattern, boolean anti) {
    super(
        vertices.get(0).getCluster(), CONVENTION, vertices.get(0).getRowType(), vertices, pattern);
    this.pattern = pattern;
    this.anti = anti;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSemiJoin(inputs, pattern, anti);
  }

  @Override
  public String getRelTypeName() {
    return anti ? "HGAntiJoin" : "HGSemiJoin";
  }

  @Override
  public double rows() {
    double matched = pattern.pattern().matchedRows(0);
    return anti ? pattern.pattern().size(0) - matched : matched;
  }

  @Override
  public double time() {
    return pattern.passTime();
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("edges", pattern.edgeNames(pattern.pattern().allEdges()));
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    return compile(new VertexInputs(getInputs(), pattern, implementor), pattern, !anti);
  }

  private static BatchSource compile(VertexInputs inputs, SqlPattern pattern, boolean matched) {
    return run -> {
      KeyDictionary dictionary = new KeyDictionary();
      List<Vertex> others = inputs.read(1, dictionary, run);
      BatchCollector first = inputs.reader(0, run);
      return () -> {
        Batch chunk = first.readChunk();
        if (chunk == null) {
          return null;
        }
        List<Vertex> vertices = new ArrayList<>(others);
        vertices.add(0, new Vertex(chunk, dictionary));
        int[] rows =
            new PatternWalk(pattern.pattern().edges(), vertices, pattern::pieces, run.workspace())
                .rows(0, matched);
        return chunk.pick(rows, rows.length);
      };
    };
  }
}
