package io.hgjoin.rel;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Values;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.join.tuple.Tuples;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.pattern.HgOperator;
import io.hgjoin.rel.pattern.MatchRel;
import io.hgjoin.rel.pattern.SqlPattern;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a pattern. Its first input finds the matches; the others are the vertices, whose
 * columns it puts side by side, to be fetched when something reads them.
 */
public final class HgFetch extends HgOperator implements HgRel {
  private final SqlPattern pattern;
  private final @Nullable String reason;

  /** The reason, if any, tells why an aggregate above needs the rows. */
  public HgFetch(List<RelNode> inputs, SqlPattern pattern, @Nullable String reason) {
    super(inputs.get(0).getCluster(), CONVENTION, sideBySide(vertices(inputs)), inputs, pattern);
    this.pattern = pattern;
    this.reason = reason;
  }

  public SqlPattern pattern() {
    return pattern;
  }

  private static List<RelNode> vertices(List<RelNode> inputs) {
    return inputs.subList(1, inputs.size());
  }

  public static RelDataType sideBySide(List<RelNode> inputs) {
    RelDataTypeFactory.Builder type = inputs.get(0).getCluster().getTypeFactory().builder();
    inputs.forEach(input -> type.addAll(input.getRowType().getFieldList()));
    return type.uniquify().build();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgFetch(inputs, pattern, reason);
  }

  @Override
  public double rows() {
    return pattern.pattern().rows(pattern.pattern().allEdges());
  }

  @Override
  public double time() {
    return rows();
  }

  @Override
  protected void describe(RelWriter writer) {
    writer
        .item("vertices", pattern.vertexNames(-1L >>> -pattern.pattern().vertexCount()))
        .itemIf("listsPairsFor", reason, reason != null);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    MatchRel.Compiled plan = ((MatchRel) getInput(0)).implement(implementor);
    VertexInputs inputs = new VertexInputs(vertices(getInputs()), pattern, implementor);
    return run -> {
      List<Vertex> vertices = inputs.read(0, new KeyDictionary(), run);
      Matches matches = plan.open(vertices, run.workspace());
      int[] columnOf = new int[vertices.size()];
      for (int c = 0; c < columnOf.length; c++) {
        columnOf[matches.vertices()[c]] = c;
      }
      return () -> {
        Tuples batch = matches.next();
        return batch == null ? null : fetch(batch, vertices, columnOf);
      };
    };
  }

  private static Batch fetch(Tuples batch, List<Vertex> vertices, int[] columnOf) {
    List<Values> columns = new ArrayList<>();
    for (int v = 0; v < columnOf.length; v++) {
      for (Values column : vertices.get(v).table().columns()) {
        columns.add(column.pick(batch.columns()[columnOf[v]], batch.size()));
      }
    }
    return new Batch(batch.size(), columns);
  }
}
