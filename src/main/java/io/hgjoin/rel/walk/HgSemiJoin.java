package io.hgjoin.rel.walk;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchCollector;
import io.hgjoin.join.aggregate.PatternWalk;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Provisos;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.VertexInputs;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.pattern.SqlPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a pattern's first vertex that are in some match or, as an anti-join, in none. The
 * first input streams.
 */
public final class HgSemiJoin extends HgWalk implements Lineage.Traceable {
  private final boolean anti;

  public HgSemiJoin(List<RelNode> vertices, SqlPattern pattern, Provisos provisos, boolean anti) {
    super(vertices, pattern, provisos, vertices.get(0).getRowType());
    this.anti = anti;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSemiJoin(inputs, pattern, provisos, anti);
  }

  @Override
  public String getRelTypeName() {
    return anti ? "HGAntiJoin" : "HGSemiJoin";
  }

  @Override
  public @Nullable Lineage lineage(int field) {
    return Lineage.of(getInput(0), field);
  }

  @Override
  public double rows() {
    double matched = pattern.pattern().matchedRows(0);
    return anti ? pattern.pattern().size(0) - matched : matched;
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    VertexInputs inputs = new VertexInputs(getInputs(), pattern, implementor);
    BiFunction<List<Vertex>, QueryRun, PatternWalk> walker = walker();
    boolean matched = !anti;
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
        return chunk.keep(walker.apply(vertices, run).rows(0, matched));
      };
    };
  }
}
