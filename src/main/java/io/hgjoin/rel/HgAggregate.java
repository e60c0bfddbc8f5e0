package io.hgjoin.rel;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.Values;
import io.hgjoin.join.aggregate.Aggregation;
import io.hgjoin.join.aggregate.Measure;
import io.hgjoin.join.aggregate.PatternWalk;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.pattern.HgOperator;
import io.hgjoin.rel.pattern.SqlPattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/** Aggregates the matches of a pattern without making them. Its inputs are the vertices. */
public final class HgAggregate extends HgOperator implements HgRel, Lineage.Traceable {
  /**
   * What to compute.
   *
   * @param keys columns of one vertex
   * @param outer whether the pattern is a left outer join of two vertices
   */
  public record Query(List<Port> keys, List<AggregateColumn> columns, boolean outer) {}

  private final SqlPattern pattern;
  private final Query query;

  public HgAggregate(List<RelNode> vertices, SqlPattern pattern, Query query, RelDataType type) {
    super(vertices.get(0).getCluster(), CONVENTION, type, vertices, pattern);
    this.pattern = pattern;
    this.query = query;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgAggregate(inputs, pattern, query, getRowType());
  }

  @Override
  public String getRelTypeName() {
    return "HGJoinAggregate";
  }

  @Override
  public @Nullable Lineage lineage(int field) {
    if (field >= query.keys().size()) {
      return null;
    }
    Port key = query.keys().get(field);
    return Lineage.of(getInput(key.vertex()), key.column());
  }

  @Override
  public double rows() {
    if (query.keys().isEmpty()) {
      return 1;
    }
    int vertex = query.keys().get(0).vertex();
    return query.outer() ? pattern.pattern().size(vertex) : pattern.pattern().matchedRows(vertex);
  }

  @Override
  public double time() {
    return pattern.passTime() * Math.max(1, query.columns().size());
  }

  @Override
  protected void describe(RelWriter writer) {
    List<String> columns = new ArrayList<>();
    for (AggregateColumn column : query.columns()) {
      String distinct = column.distinct() ? "DISTINCT " : "";
      columns.add(column.kind() + "(" + distinct + name(column.argument()) + ")");
    }
    List<String> keys = query.keys().stream().map(this::name).toList();
    writer
        .item("edges", pattern.edgeNames(pattern.pattern().allEdges()))
        .itemIf("type", "left", query.outer())
        .itemIf("group", String.join(", ", keys), !keys.isEmpty())
        .itemIf("compute", String.join(", ", columns), !columns.isEmpty());
  }

  private String name(Port port) {
    if (port.column() == Port.ANY) {
      return "*";
    }
    List<String> fields = getInput(port.vertex()).getRowType().getFieldNames();
    return pattern.vertexName(port.vertex()) + "." + fields.get(port.column());
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    implementor.reserve(pattern.pattern().edges().size(), pattern.options());
    return compile(new VertexInputs(getInputs(), pattern, implementor), pattern, query);
  }

  private static BatchSource compile(VertexInputs inputs, SqlPattern pattern, Query query) {
    return run -> {
      List<Vertex> vertices = inputs.read(0, new KeyDictionary(), run);
      PatternWalk walk =
          new PatternWalk(pattern.pattern().edges(), vertices, pattern::pieces, run.workspace());
      return BatchStream.of(compute(new Aggregation(walk, query.keys(), query.outer()), query));
    };
  }

  private static Batch compute(Aggregation aggregation, Query query) {
    Batch keys = aggregation.keys();
    Map<Measure, Values> computed = new HashMap<>();
    List<Values> results = new ArrayList<>();
    for (AggregateColumn column : query.columns()) {
      List<Values> measures =
          column.measures().stream()
              .map(measure -> computed.computeIfAbsent(measure, aggregation::compute))
              .toList();
      Values last = measures.get(measures.size() - 1);
      @Nullable Object[] values = new Object[keys.size()];
      for (int group = 0; group < values.length; group++) {
        values[group] = column.finish(measures.get(0).get(group), last.get(group));
      }
      results.add(group -> values[group]);
    }
    return keys.beside(new Batch(keys.size(), results));
  }
}
