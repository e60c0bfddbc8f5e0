package io.hgjoin.rule.gather;

import io.hgjoin.index.Axis;
import io.hgjoin.index.Relation;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.plan.Domain;
import io.hgjoin.plan.EdgeStatistics;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.Statistics;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.RowEstimate;
import io.hgjoin.rel.pattern.SqlPattern;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;

/** Gives a gathered pattern its estimates, and the names that EXPLAIN shows. */
public final class Estimation {
  /** What a limit is taken to be where only a run will know it. */
  private static final int LIKELY_HOPS = 3;

  private final Gathering gathering;
  private final List<RelNode> vertices;
  private final double[] sizes;
  private final List<String> names = new ArrayList<>();

  private Estimation(Gathering gathering, List<RelNode> vertices) {
    this.gathering = gathering;
    this.vertices = vertices;
    sizes = vertices.stream().mapToDouble(RowEstimate::of).toArray();
    for (RelNode vertex : vertices) {
      Lineage lineage = Lineage.of(vertex, 0);
      String name = lineage == null ? "input" : lineage.name();
      String unique = name;
      for (int copy = 2; names.contains(unique); copy++) {
        unique = name + "#" + copy;
      }
      names.add(unique);
    }
  }

  /** The pattern over these inputs, one for each of its leaves. */
  public static SqlPattern of(Gathering gathering, List<RelNode> vertices) {
    Estimation estimation = new Estimation(gathering, vertices);
    List<Edge> edges = gathering.edges().stream().map(estimation::orient).toList();
    List<EdgeStatistics> statistics = edges.stream().map(estimation::statistics).toList();
    return new SqlPattern(
        new Pattern(edges, statistics, estimation.sizes),
        gathering.options(),
        estimation.names,
        edges.stream().map(estimation::name).toList());
  }

  /** An equality can run either way, and an Alist costs more than a Dlist. */
  private Edge orient(Edge edge) {
    return edge.axis().relation() == Relation.IS
            && sizes[edge.ancestor().vertex()] > sizes[edge.descendant().vertex()]
        ? edge.reversed()
        : edge;
  }

  private EdgeStatistics statistics(Edge edge) {
    Axis axis = edge.axis().isBound() ? edge.axis() : edge.axis().within(LIKELY_HOPS);
    return Statistics.of(domain(edge.ancestor(), axis), axis, domain(edge.descendant(), axis));
  }

  private Domain domain(Port port, Axis axis) {
    if (port.column() == Port.ANY) {
      return new Domain(null, 1);
    }
    Lineage lineage = Lineage.of(vertices.get(port.vertex()), port.column());
    if (lineage == null) {
      return new Domain(null, sizes[port.vertex()]);
    }
    boolean isOwnNode = lineage.isNode() && lineage.table().index().hasSameNodes(axis.index());
    return new Domain(isOwnNode ? lineage.table().tag() : null, lineage.distinct());
  }

  private String name(Edge edge) {
    String relation =
        edge.ancestor().column() == Port.ANY ? "CROSS JOIN" : edge.axis().relation().toString();
    Via via = gathering.via(edge);
    return String.join(" ", name(edge.ancestor()), relation, name(edge.descendant()))
        + (via == null ? "" : " " + via)
        + (edge.axis().isLimited() ? " WITHIN " + limit(edge) : "");
  }

  private Object limit(Edge edge) {
    Axis axis = edge.axis();
    return axis.isBound()
        ? axis.hops()
        : gathering.leaves().get(edge.ancestor().vertex()).expression(axis.limitColumn());
  }

  private String name(Port port) {
    String vertex = names.get(port.vertex());
    if (port.column() == Port.ANY) {
      return vertex;
    }
    String field = vertices.get(port.vertex()).getRowType().getFieldNames().get(port.column());
    return field.equals("node") || field.startsWith("$") ? vertex : vertex + "." + field;
  }
}
