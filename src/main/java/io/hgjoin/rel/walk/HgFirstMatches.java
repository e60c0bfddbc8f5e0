package io.hgjoin.rel.walk;

import io.hgjoin.batch.BatchStream;
import io.hgjoin.join.aggregate.FirstPartners;
import io.hgjoin.join.aggregate.PatternWalk;
import io.hgjoin.join.pattern.KeyDictionary;
import io.hgjoin.join.pattern.Provisos;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.rel.HgFetch;
import io.hgjoin.rel.Lineage;
import io.hgjoin.rel.VertexInputs;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.pattern.SqlPattern;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Of the matches of two vertices, the first few that each row of one has, by the other's order. */
public final class HgFirstMatches extends HgWalk implements Lineage.Traceable {
  /** The order is of the columns of the vertex {@code partner}. */
  public record Choice(int partner, List<SortKey> order, int most) {}

  private final Choice choice;

  public HgFirstMatches(
      List<RelNode> vertices, SqlPattern pattern, Provisos provisos, Choice choice) {
    super(vertices, pattern, provisos, HgFetch.sideBySide(vertices));
    this.choice = choice;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgFirstMatches(inputs, pattern, provisos, choice);
  }

  @Override
  public String getRelTypeName() {
    return "HGJoinFirst";
  }

  @Override
  public @Nullable Lineage lineage(int field) {
    return Lineage.ofConcatenation(getInputs(), field);
  }

  @Override
  public double rows() {
    return choice.most() * pattern.pattern().matchedRows(1 - choice.partner());
  }

  @Override
  protected void describe(RelWriter writer) {
    super.describe(writer);
    writer
        .item("first", choice.most())
        .item("of", pattern.vertexName(choice.partner()))
        .itemIf("order", Util.commaList(choice.order()), !choice.order().isEmpty());
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    VertexInputs inputs = new VertexInputs(getInputs(), pattern, implementor);
    BiFunction<List<Vertex>, QueryRun, PatternWalk> walker = walker();
    Choice wanted = choice;
    return run ->
        BatchStream.of(
            FirstPartners.of(
                walker.apply(inputs.read(0, new KeyDictionary(), run), run),
                wanted.partner(),
                wanted.order(),
                wanted.most()));
  }
}
