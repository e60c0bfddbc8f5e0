package io.hgjoin.rel.walk;

import io.hgjoin.join.aggregate.PatternWalk;
import io.hgjoin.join.pattern.Contrast;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Provisos;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.rel.HgRel;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.pattern.HgOperator;
import io.hgjoin.rel.pattern.SqlPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.type.RelDataType;

/** An operator that walks a pattern, and never makes its matches. Its inputs are the vertices. */
abstract class HgWalk extends HgOperator implements HgRel {
  final SqlPattern pattern;
  final Provisos provisos;

  HgWalk(List<RelNode> vertices, SqlPattern pattern, Provisos provisos, RelDataType type) {
    super(vertices.get(0).getCluster(), CONVENTION, type, vertices, pattern);
    this.pattern = pattern;
    this.provisos = provisos;
  }

  @Override
  public double time() {
    return pattern.passTime();
  }

  @Override
  protected void describe(RelWriter writer) {
    List<String> terms = new ArrayList<>();
    for (Contrast contrast : provisos.contrasts()) {
      terms.add(name(contrast.left()) + " " + contrast.kind() + " " + name(contrast.right()));
    }
    provisos.guards().forEach(guard -> terms.add(name(guard)));
    writer
        .item("edges", pattern.edgeNames(pattern.pattern().allEdges()))
        .itemIf("where", String.join(", ", terms), !terms.isEmpty());
  }

  final String name(Port port) {
    if (port.column() == Port.ANY) {
      return "*";
    }
    List<String> fields = getInput(port.vertex()).getRowType().getFieldNames();
    return pattern.vertexName(port.vertex()) + "." + fields.get(port.column());
  }

  /** What starts a walk in a run. It keeps nothing of the plan alive. */
  final BiFunction<List<Vertex>, QueryRun, PatternWalk> walker() {
    SqlPattern walked = pattern;
    Provisos kept = provisos;
    return (vertices, run) ->
        new PatternWalk(walked.pattern().edges(), kept, vertices, walked, run.workspace());
  }
}
