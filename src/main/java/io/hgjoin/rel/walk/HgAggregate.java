package io.hgjoin.rel.walk;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.join.aggregate.Aggregation;
import io.hgjoin.join.aggregate.GroupKey;
import io.hgjoin.join.aggregate.Measure;
import io.hgjoin.join.aggregate.PatternWalk;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Provisos;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.plan.Pattern;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.RowEstimate;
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
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/** Aggregates the matches of a pattern without making them. */
public final class HgAggregate extends HgWalk implements Lineage.Traceable {
  /**
   * What to compute.
   *
   * @param home the vertex whose rows are grouped, or counted where there are no keys
   * @param outer whether the pattern is a left outer join of two vertices
   */
  public record Query(
      List<GroupKey> keys, int home, List<AggregateColumn> columns, boolean outer) {}

  private final Query query;

  public HgAggregate(
      List<RelNode> vertices,
      SqlPattern pattern,
      Provisos provisos,
      Query query,
      RelDataType type) {
    super(vertices, pattern, provisos, type);
    this.query = query;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgAggregate(inputs, pattern, provisos, query, getRowType());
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
    Port key = query.keys().get(field).port();
    return Lineage.of(getInput(key.vertex()), key.column());
  }

  @Override
  public double rows() {
    if (query.keys().isEmpty()) {
      return 1;
    }
    Pattern edges = pattern.pattern();
    double groups = 1;
    for (int vertex = 0; vertex < edges.vertexCount(); vertex++) {
      double rows = query.outer() ? edges.size(vertex) : edges.matchedRows(vertex);
      groups *= Math.min(Math.max(1, rows), values(query.keys(), vertex, getInput(vertex)));
    }
    return query.outer() ? groups : Math.min(groups, edges.rows(edges.allEdges()));
  }

  /** About how many different values those keys have that are of one vertex. */
  public static double values(List<GroupKey> keys, int vertex, RelNode input) {
    double values = 1;
    for (GroupKey key : keys) {
      if (key.port().vertex() == vertex) {
        values *=
            key.type() == ValueType.BOOLEAN ? 2 : RowEstimate.distinct(input, key.port().column());
      }
    }
    return Math.min(values, RowEstimate.of(input));
  }

  @Override
  public double time() {
    return super.time() * Math.max(1, query.columns().size());
  }

  @Override
  protected void describe(RelWriter writer) {
    List<String> columns = new ArrayList<>();
    for (AggregateColumn column : query.columns()) {
      Edge path = column.path();
      String argument =
          path == null
              ? name(column.argument())
              : "DISTANCE(" + name(path.ancestor()) + ", " + name(path.descendant()) + ")";
      columns.add(column.kind() + "(" + (column.distinct() ? "DISTINCT " : "") + argument + ")");
    }
    List<String> keys = query.keys().stream().map(key -> name(key.port())).toList();
    super.describe(writer);
    writer
        .itemIf("type", "left", query.outer())
        .itemIf("group", String.join(", ", keys), !keys.isEmpty())
        .itemIf("compute", String.join(", ", columns), !columns.isEmpty());
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    implementor.reserve(pattern.pattern().edges().size(), pattern.options());
    VertexInputs inputs = new VertexInputs(getInputs(), pattern, implementor);
    BiFunction<List<Vertex>, QueryRun, PatternWalk> walker = walker();
    List<AggregateColumn> columns = query.columns();
    List<Measure> measures =
        columns.stream().flatMap(column -> column.measures().stream()).distinct().toList();
    Aggregation.Spec spec =
        new Aggregation.Spec(query.keys(), query.home(), measures, query.outer());
    return run ->
        Aggregation.run(walker.apply(inputs.read(0, new KeyDictionary(), run), run), spec)
            .map(batch -> finish(batch, spec, columns));
  }

  private static Batch finish(
      Batch measured, Aggregation.Spec spec, List<AggregateColumn> columns) {
    int keyCount = spec.keys().size();
    List<Values> results = new ArrayList<>(measured.columns().subList(0, keyCount));
    for (AggregateColumn column : columns) {
      List<Integer> own =
          column.measures().stream().map(each -> keyCount + spec.measures().indexOf(each)).toList();
      results.add(column.finish(measured.project(own)));
    }
    return new Batch(measured.size(), results);
  }
}
