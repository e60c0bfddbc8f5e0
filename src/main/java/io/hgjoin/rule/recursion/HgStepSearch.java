package io.hgjoin.rule.recursion;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.IntValues;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Words;
import io.hgjoin.index.Axis;
import io.hgjoin.index.Relation;
import io.hgjoin.label.Adjacency;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.relational.HgRelational;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * REACHES over a {@link StepGraph} by breadth-first search, which needs no labels. It gives each
 * target once, after its distance; or, searching from each origin apart, once after each origin
 * that reaches it.
 */
final class HgStepSearch extends HgRelational {
  private static final int BATCH_ROWS = 1 << 14;

  /**
   * What is searched for.
   *
   * @param vertex the origins' field that holds a vertex, or NULL
   * @param targets a row for each vertex or, where the search {@code givesEdges}, for each edge
   * @param orIs whether a vertex is its own target, at distance 0
   */
  record Question(
      Moves moves,
      int vertex,
      boolean isApart,
      Batch targets,
      boolean givesEdges,
      boolean orIs,
      int hops) {}

  private final Question question;
  private final String over;

  private HgStepSearch(RelNode origins, RelDataType type, Question question, String over) {
    super(origins.getCluster(), type, List.of(origins));
    this.question = question;
    this.over = over;
  }

  static HgStepSearch of(
      RelNode origins,
      Question question,
      List<? extends Map.Entry<String, RelDataType>> targetFields,
      String over) {
    RelDataType type =
        origins
            .getCluster()
            .getTypeFactory()
            .builder()
            .addAll(
                question.isApart()
                    ? origins.getRowType().getFieldList()
                    : List.<RelDataTypeField>of())
            .add("distance", SqlTypeName.INTEGER)
            .addAll(targetFields)
            .uniquify()
            .build();
    return new HgStepSearch(origins, type, question, over);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgStepSearch(sole(inputs), getRowType(), question, over);
  }

  @Override
  protected double estimate() {
    return question.targets().size()
        / 4.0
        * (question.isApart() ? Math.sqrt(RowEstimate.of(getInput(0))) : 1);
  }

  @Override
  public @Nullable Lineage lineage(int field) {
    return question.isApart() ? super.lineage(field) : null;
  }

  @Override
  protected void describe(RelWriter writer) {
    String relation =
        (question.isApart() ? "each" : "any")
            + " seed "
            + (question.orIs() ? Relation.REACHES_OR_IS : Relation.REACHES);
    String within = question.hops() == Axis.NO_LIMIT ? "" : " WITHIN " + question.hops();
    writer
        .item("edges", relation + (question.givesEdges() ? " row" : " key") + within)
        .item("over", over);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    return compile(compileInput(0, implementor), question);
  }

  private static BatchSource compile(BatchSource origins, Question question) {
    return run -> new Search(origins.open(run), question, run.workspace());
  }

  /** One run. Not thread-safe. */
  private static final class Search implements BatchStream {
    private final BatchStream origins;
    private final Question question;
    private final Workspace workspace;
    private final boolean[] visited;
    private final IntArrayList queue = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final IntArrayList distances = new IntArrayList();
    private Batch pending = new Batch(0, List.of());
    private Words vertices = new Words(ValueType.INT, new long[0], null);
    private int next;

    /** The queue's vertices before this place have been left. */
    private int done;

    /** The distance of the others. */
    private int distance;

    Search(BatchStream origins, Question question, Workspace workspace) {
      this.origins = origins;
      this.question = question;
      this.workspace = workspace;
      visited = new boolean[question.moves().ends().vertexCount()];
    }

    @Override
    public @Nullable Batch next() {
      return question.isApart() ? fromEach() : fromAll();
    }

    private @Nullable Batch fromAll() {
      while (hasOrigin()) {
        start(next++);
      }
      if (queue.isEmpty()) {
        return null;
      }
      // A level at a time, so that EXISTS and LIMIT stop the search.
      spread();
      return found();
    }

    private @Nullable Batch fromEach() {
      if (!hasOrigin()) {
        return null;
      }
      IntArrayList rows = new IntArrayList();
      for (; next < pending.size() && targets.size() < BATCH_ROWS; next++) {
        start(next);
        while (!queue.isEmpty()) {
          spread();
        }
        int before = rows.size();
        rows.size(targets.size());
        Arrays.fill(rows.elements(), before, rows.size(), next);
      }
      return pending.pick(rows.elements(), rows.size()).beside(found());
    }

    private boolean hasOrigin() {
      while (next == pending.size()) {
        Batch batch = origins.next();
        if (batch == null) {
          return false;
        }
        pending = batch;
        vertices = Words.of(batch.column(question.vertex()), batch.size(), ValueType.INT);
        next = 0;
      }
      return true;
    }

    private void start(int row) {
      int vertex = (int) vertices.array()[row];
      if (!vertices.isNull(row) && !visited[vertex]) {
        visited[vertex] = question.orIs();
        queue.add(vertex);
      }
    }

    /** Finds the targets of one level. After the last, it empties the queue for the next search. */
    private void spread() {
      workspace.checkpoint();
      int to = queue.size();
      if (!question.givesEdges() && (distance > 0 || question.orIs())) {
        targets.addElements(targets.size(), queue.elements(), done, to - done);
      }
      for (int i = done; i < to && distance < question.hops(); i++) {
        leave(queue.getInt(i));
      }
      int before = distances.size();
      distances.size(targets.size());
      Arrays.fill(
          distances.elements(),
          before,
          distances.size(),
          question.givesEdges() ? distance + 1 : distance);
      done = to;
      distance++;
      if (done == queue.size()) {
        for (int i = 0; i < done; i++) {
          visited[queue.getInt(i)] = false;
        }
        queue.clear();
        done = 0;
        distance = 0;
      }
    }

    private void leave(int vertex) {
      Adjacency ends = question.moves().ends();
      int from = ends.from(vertex);
      int to = ends.to(vertex);
      if (question.givesEdges()) {
        targets.addElements(targets.size(), question.moves().rows(), from, to - from);
      }
      for (int edge = from; edge < to; edge++) {
        int end = ends.targets().get(edge);
        if (!visited[end]) {
          visited[end] = true;
          queue.add(end);
        }
      }
    }

    private Batch found() {
      int size = targets.size();
      Batch rows =
          new Batch(size, List.of(new IntValues(distances.toIntArray())))
              .beside(question.targets().pick(targets.toIntArray(), size));
      targets.clear();
      distances.clear();
      return rows;
    }
  }
}
