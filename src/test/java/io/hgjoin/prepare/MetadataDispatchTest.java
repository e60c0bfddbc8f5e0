package io.hgjoin.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.rel.CostPlugin;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Sketch;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.metadata.ChainedRelMetadataProvider;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.JaninoRelMetadataProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.util.ImmutableBitSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dispatch by reflection gives what Calcite's compiled dispatch does. */
class MetadataDispatchTest {
  private static final JaninoRelMetadataProvider COMPILED =
      JaninoRelMetadataProvider.of(
          ChainedRelMetadataProvider.of(
              List.of(CostPlugin.PROVIDER, DefaultRelMetadataProvider.INSTANCE)));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT x.id FROM v x JOIN v y ON x.node REACHES y.node WHERE y.id > 'b' ORDER BY 1 LIMIT 2",
        "SELECT x.id, z.id FROM v x, v y, v z WHERE x.node REACHES y.node AND y.node LINKS TO z.node",
        "SELECT x.id, COUNT(*) FROM v x LEFT JOIN v y ON x.id = y.id GROUP BY x.id",
        "SELECT id FROM v UNION SELECT * FROM (VALUES 'a', 'z') EXCEPT SELECT type FROM hgjoin.edges"
      })
  void everyOperatorOfAPlanGetsTheSameAnswers(String sql) throws SQLException {
    List<RelNode> plans = new ArrayList<>();
    try (Connection c = Connections.OURS.open(Sketch.of("a>b>c>d a>d"));
        Hook.Closeable logical = Hook.CONVERTED.addThread((Consumer<RelNode>) plans::add);
        Hook.Closeable physical =
            Hook.PLAN_BEFORE_IMPLEMENTATION.addThread(
                (Consumer<RelRoot>) root -> plans.add(root.rel))) {
      Connections.rows(c, sql);
    }
    assertThat(plans).hasSize(2);
    for (RelNode plan : plans) {
      assertThat(answers(plan, MetadataDispatch.INSTANCE.get()))
          .isEqualTo(answers(plan, new RelMetadataQuery(COMPILED)));
    }
  }

  private static List<String> answers(RelNode rel, RelMetadataQuery query) {
    List<String> answers = new ArrayList<>();
    answers.add(
        Arrays.asList(
                rel.getRelTypeName(),
                query.getRowCount(rel),
                query.getMaxRowCount(rel),
                query.getCumulativeCost(rel),
                query.memory(rel),
                query.collations(rel),
                query.getSelectivity(rel, null))
            .toString());
    for (int field = 0; field < rel.getRowType().getFieldCount(); field++) {
      answers.add(
          query.getColumnOrigins(rel, field) == null
              ? "unknown"
              : query.getColumnOrigins(rel, field).size() + " origins");
      answers.add("unique: " + query.areColumnsUnique(rel, ImmutableBitSet.of(field)));
    }
    rel.getInputs().forEach(input -> answers.addAll(answers(input, query)));
    return answers;
  }
}
