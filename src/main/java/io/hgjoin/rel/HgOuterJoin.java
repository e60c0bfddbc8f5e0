package io.hgjoin.rel;

import io.hgjoin.join.merge.OuterJoin;
import io.hgjoin.join.pattern.Piece;
import io.hgjoin.plan.Pattern;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.filter.RowFilter;
import io.hgjoin.rel.pattern.HgOperator;
import io.hgjoin.rel.pattern.SqlPattern;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/** A left or full outer join of a pattern's two vertices, by HGJoin. */
public final class HgOuterJoin extends HgOperator implements HgRel {
  private final SqlPattern pattern;
  private final JoinRelType type;
  private final RexNode rest;

  /** A join on the pattern's edges and a further condition, which may be TRUE. */
  public HgOuterJoin(List<RelNode> inputs, SqlPattern pattern, JoinRelType type, RexNode rest) {
    super(inputs.get(0).getCluster(), CONVENTION, rowType(inputs, type), inputs, pattern);
    this.pattern = pattern;
    this.type = type;
    this.rest = rest;
  }

  private static RelDataType rowType(List<RelNode> inputs, JoinRelType type) {
    return SqlValidatorUtil.deriveJoinRowType(
        inputs.get(0).getRowType(),
        inputs.get(1).getRowType(),
        type,
        inputs.get(0).getCluster().getTypeFactory(),
        null,
        List.of());
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgOuterJoin(inputs, pattern, type, rest);
  }

  @Override
  public String getRelTypeName() {
    return "HGOuterJoin";
  }

  @Override
  public double rows() {
    Pattern edges = pattern.pattern();
    double right = type == JoinRelType.FULL ? edges.size(1) - edges.matchedRows(1) : 0;
    return edges.rows(edges.allEdges()) + edges.size(0) - edges.matchedRows(0) + right;
  }

  @Override
  public double time() {
    return pattern.passTime() + rows();
  }

  @Override
  protected void describe(RelWriter writer) {
    writer
        .item("type", type.name().toLowerCase(Locale.ROOT))
        .item("edges", pattern.edgeNames(pattern.pattern().allEdges()))
        .itemIf("condition", rest, !rest.isAlwaysTrue());
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    VertexInputs inputs = new VertexInputs(getInputs(), pattern, implementor);
    List<Piece> pieces = pattern.pieces(pattern.pattern().allEdges());
    implementor.reserve(2 * pieces.size(), pattern.options());
    RowFilter filter = rest.isAlwaysTrue() ? null : new RowFilter(rest, this, implementor);
    boolean full = type == JoinRelType.FULL;
    return run ->
        new OuterJoin(
            inputs.reader(0, run),
            inputs.reader(1, run).readAll(),
            new OuterJoin.Conditions(
                pieces, filter == null ? null : pairs -> filter.rows(pairs, run)),
            full,
            run.workspace());
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    RexNode changed = rest.accept(shuttle);
    return changed.equals(rest) ? this : new HgOuterJoin(getInputs(), pattern, type, changed);
  }
}
