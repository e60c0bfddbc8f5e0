package io.hgjoin;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.ChainedRelMetadataProvider;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.JaninoRelMetadataProvider;
import org.apache.calcite.rel.metadata.RelMetadataProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.junit.jupiter.api.Test;

/** An embedder who chains {@link HgJoin#metadataProvider} gets the figures that we plan with. */
class MetadataProviderTest {
  private static final String PAIRS =
      "SELECT s.node, l.node FROM service s JOIN library l ON s.node REACHES l.node";

  @Test
  void knowsOurOperatorsAndLeavesTheOthersToCalcite() throws Exception {
    try (HgGraph graph = HgGraph.open(Path.of("sql-examples/platform.xml"), Map.of())) {
      SchemaPlus schema = graph.addTo(Frameworks.createRootSchema(true), "graph");
      Planner planner = Frameworks.getPlanner(HgJoin.configBuilder(schema).build());
      RelNode logical = planner.rel(planner.validate(planner.parse(PAIRS))).project();
      RelNode plan =
          planner.transform(
              0, logical.getTraitSet().replace(EnumerableConvention.INSTANCE), logical);
      RelNode join =
          tree(plan)
              .filter(rel -> rel.getRelTypeName().contains("HGJoin"))
              .findFirst()
              .orElseThrow();

      RelMetadataQuery plain = query(DefaultRelMetadataProvider.INSTANCE);
      RelMetadataQuery chained =
          query(HgJoin.metadataProvider(), DefaultRelMetadataProvider.INSTANCE);
      RelMetadataQuery planned = plan.getCluster().getMetadataQuery();
      assertThat(chained.getRowCount(join))
          .isEqualTo(planned.getRowCount(join))
          .isBetween(25.0, 110.0);
      assertThat(chained.getNonCumulativeCost(join).getRows())
          .isEqualTo(planned.getNonCumulativeCost(join).getRows())
          .isPositive();
      assertThat(plain.memory(join)).isNull();
      assertThat(chained.memory(join)).isNotNegative();
      assertThat(chained.cumulativeMemoryWithinPhase(join))
          .isGreaterThanOrEqualTo(chained.memory(join));
      assertThat(chained.getRowCount(logical)).isEqualTo(plain.getRowCount(logical));
    }
  }

  private static RelMetadataQuery query(RelMetadataProvider... providers) {
    return new RelMetadataQuery(
        JaninoRelMetadataProvider.of(ChainedRelMetadataProvider.of(List.of(providers))));
  }

  private static Stream<RelNode> tree(RelNode rel) {
    return Stream.concat(
        Stream.of(rel), rel.getInputs().stream().flatMap(MetadataProviderTest::tree));
  }
}
