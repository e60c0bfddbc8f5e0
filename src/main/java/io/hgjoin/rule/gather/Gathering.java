package io.hgjoin.rule.gather;

import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.index.Relation;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.plan.Simplifier;
import io.hgjoin.rel.HgOneRow;
import io.hgjoin.rel.Lineage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a join tree into one logical pattern. Each condition becomes a filter on a leaf, an edge,
 * or a part of the rest, which is tested on the matches.
 */
public final class Gathering {
  private final JoinTree tree;
  private final RelOptCluster cluster;
  private final Predicate<Leaf> takesFilters;
  private final boolean takesConstants;
  private final List<Edge> edges = new ArrayList<>();
  private final List<RexNode> rest = new ArrayList<>();
  private final Map<GraphIndex, Via> vias = new HashMap<>();
  private @Nullable PlannerOptions options;

  private Gathering(JoinTree tree, Predicate<Leaf> takesFilters, boolean takesConstants) {
    this.tree = tree;
    this.cluster = tree.leaves().get(0).rel().getCluster();
    this.takesFilters = takesFilters;
    this.takesConstants = takesConstants;
  }

  /** The pattern of an inner join, if any of its conditions is an edge of a graph. */
  public static @Nullable Gathering of(JoinTree tree) {
    return of(tree, leaf -> true, true);
  }

  /**
   * The same for other joins.
   *
   * @param takesFilters whether a leaf may lose the rows that fail a condition on it alone
   * @param takesConstants whether a constant at the end of an edge may become a further vertex
   */
  public static @Nullable Gathering of(
      JoinTree tree, Predicate<Leaf> takesFilters, boolean takesConstants) {
    Gathering gathering = new Gathering(tree, takesFilters, takesConstants);
    List<RexNode> others = new ArrayList<>();
    for (RexNode conjunct : tree.conjuncts()) {
      EdgeCondition edge = EdgeCondition.of(conjunct);
      if (edge == null || !gathering.addEdge(edge) || !edge.isExact()) {
        others.add(conjunct);
      }
    }
    return gathering.edges.isEmpty()
        ? null
        : gathering.finish(others, gathering.edges.get(0).axis().index());
  }

  /** The pattern of an inner join that has no edge of a graph, for a measure of these paths. */
  public static Gathering around(JoinTree tree, EdgeCondition paths) {
    Gathering gathering = new Gathering(tree, leaf -> true, false);
    gathering.options = paths.options();
    return gathering.finish(tree.conjuncts(), paths.axis().index());
  }

  private Gathering finish(List<RexNode> others, GraphIndex index) {
    Axis same = new Axis(index, Relation.IS);
    others.forEach(conjunct -> addOther(conjunct, same));
    finishEdges(same);
    return this;
  }

  public List<Leaf> leaves() {
    return tree.leaves();
  }

  /** An input for each vertex, as a function makes it. All its columns must have been asked for. */
  public List<RelNode> vertices(Function<Project, RelNode> vertex) {
    return leaves().stream().map(Leaf::project).map(vertex).toList();
  }

  public List<Edge> edges() {
    return edges;
  }

  public List<RexNode> rest() {
    return rest;
  }

  PlannerOptions options() {
    return Objects.requireNonNull(options);
  }

  /** The edge types that an edge follows, if a condition named them. */
  @Nullable Via via(Edge edge) {
    return edge.axis().relation() == Relation.IS ? null : vias.get(edge.axis().index());
  }

  /** The vertex whose columns an expression is made of; -1 if it names none, or several. */
  public int vertexOf(RexNode expression) {
    return tree.leafOf(expression);
  }

  /** Has a vertex compute an expression of its own columns. */
  public Port port(int vertex, RexNode expression) {
    return new Port(vertex, leaves().get(vertex).column(expression));
  }

  /** Has the vertices give the columns that these expressions name. */
  public void keepColumns(List<RexNode> expressions) {
    overColumns(expressions);
  }

  /** Expressions over the vertices' columns side by side, once all of those have been kept. */
  public List<RexNode> overColumns(List<RexNode> expressions) {
    return new RexShuttle() {
      @Override
      public RexNode visitInputRef(RexInputRef ref) {
        Port port = port(vertexOf(ref), ref);
        int before = leaves().stream().limit(port.vertex()).mapToInt(Leaf::columnCount).sum();
        return new RexInputRef(before + port.column(), ref.getType());
      }
    }.apply(expressions);
  }

  private boolean addEdge(EdgeCondition edge) {
    int ancestor = vertexOf(edge.ancestor());
    int descendant = vertexOf(edge.descendant());
    if (ancestor < 0
        && edge.isExact()
        && isBoundEnd(edge.ancestor(), descendant, edge.descendant())) {
      ancestor = addConstant();
    } else if (descendant < 0
        && edge.isExact()
        && isBoundEnd(edge.descendant(), ancestor, edge.ancestor())) {
      descendant = addConstant();
    }
    if (ancestor < 0 || descendant < 0 || ancestor == descendant) {
      return false;
    }
    options = options == null ? edge.options() : options;
    Port from = port(ancestor, edge.ancestor());
    Axis axis = edge.axis();
    if (edge.limit() != null) {
      axis = axis.withinColumn(port(ancestor, edge.limit()).column());
    }
    if (edge.via() != null) {
      vias.put(axis.index(), edge.via());
    }
    edges.add(new Edge(from, port(descendant, edge.descendant()), axis));
    return true;
  }

  /**
   * Whether one end is a constant and the other a tag's node, which its lists can be searched for.
   */
  private boolean isBoundEnd(RexNode end, int otherVertex, RexNode otherEnd) {
    if (!takesConstants || otherVertex < 0 || !Expressions.fields(end).isEmpty()) {
      return false;
    }
    Leaf other = leaves().get(otherVertex);
    Lineage lineage = Lineage.of(other.localize(otherEnd), other.rel());
    return lineage != null && lineage.isNode();
  }

  private int addConstant() {
    RelNode row = new HgOneRow(cluster);
    tree.addLeaf(row);
    return leaves().size() - 1;
  }

  private void addOther(RexNode conjunct, Axis same) {
    int vertex = Expressions.fields(conjunct).isEmpty() ? leaves().size() - 1 : vertexOf(conjunct);
    if (vertex >= 0 && takesFilters.test(leaves().get(vertex))) {
      leaves().get(vertex).filter(conjunct);
      return;
    }
    Equality equality = Equality.of(conjunct, cluster.getRexBuilder());
    if (equality != null) {
      int left = vertexOf(equality.left());
      int right = vertexOf(equality.right());
      if (left >= 0 && right >= 0 && left != right) {
        edges.add(new Edge(port(left, equality.left()), port(right, equality.right()), same));
        if (equality.isExact()) {
          return;
        }
      }
    }
    rest.add(conjunct);
  }

  /** Simplifies the edges, and ties the parts of a disconnected pattern together by cross joins. */
  private void finishEdges(Axis same) {
    List<Edge> simplified = Simplifier.simplify(edges);
    edges.clear();
    edges.addAll(simplified);
    Pattern.checkSize(Math.max(edges.size(), leaves().size() - 1));
    for (int vertex = 1; vertex < leaves().size(); vertex++) {
      long reached = Edge.vertices(edges, Edge.connected(edges, (1L << edges.size()) - 1, 1, 0));
      if ((reached & 1L << vertex) == 0) {
        edges.add(new Edge(new Port(0, Port.ANY), new Port(vertex, Port.ANY), same));
        Pattern.checkSize(edges.size());
      }
    }
  }
}
