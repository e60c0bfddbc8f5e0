package io.hgjoin.rule.recursion.edges;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.relational.HgRelational;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * A recursion's seed, with the vertex of each row's key in a {@link StepGraph} and that vertex's
 * level. The vertex is NULL where no edge has the key.
 */
public final class HgSeedVertex extends HgRelational {
  private final StepGraph graph;
  private final int key;
  private final String name;

  public HgSeedVertex(RelNode seed, StepGraph graph, int key, String name) {
    super(seed.getCluster(), type(seed), List.of(seed));
    this.graph = graph;
    this.key = key;
    this.name = name;
  }

  private static RelDataType type(RelNode seed) {
    return seed.getCluster()
        .getTypeFactory()
        .builder()
        .addAll(seed.getRowType().getFieldList())
        .add("vertex", SqlTypeName.INTEGER)
        .nullable(true)
        .add("level", SqlTypeName.INTEGER)
        .uniquify()
        .build();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgSeedVertex(sole(inputs), graph, key, name);
  }

  @Override
  protected void describe(RelWriter writer) {
    writer.item("recursion", name).item("key", getRowType().getFieldNames().get(key));
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    return compile(compileInput(0, implementor), graph, key);
  }

  private static BatchSource compile(BatchSource seed, StepGraph graph, int key) {
    return run ->
        seed.open(run).map(rows -> rows.beside(lookUp(rows.column(key), rows.size(), graph)));
  }

  private static Batch lookUp(Values keys, int size, StepGraph graph) {
    int[] vertices = graph.labelling().numbers().find(keys, size);
    long[] words = new long[size];
    boolean[] nulls = new boolean[size];
    for (int row = 0; row < size; row++) {
      nulls[row] = vertices[row] == VertexNumbers.ABSENT;
      words[row] = Math.max(0, vertices[row]);
    }
    return new Batch(
        size, List.of(new Words(ValueType.INT, words, nulls), graph.levelsOf(vertices)));
  }
}
