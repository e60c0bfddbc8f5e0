package io.hgjoin;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.testing.Connections;
import io.hgjoin.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.tools.RelRunners;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * XMark's workload gives its listed answers, with our operators, where our driver plays no part.
 */
@Timeout(300)
class EmbeddedWorkloadIT {
  private static final String DOCUMENT = "xmark/auction-0.01.xml.gz";

  private record Query(String name, long rows, long sum, String sql) {
    static List<Query> all() throws IOException {
      List<Query> queries =
          Files.readAllLines(Shared.path("xmark/workload-0.01.tsv")).stream()
              .skip(1)
              .map(line -> line.split("\t"))
              .map(row -> new Query(row[0], Long.parseLong(row[2]), Long.parseLong(row[3]), row[4]))
              .toList();
      assertThat(queries).hasSize(20);
      return queries;
    }

    void check(String plan, PreparedStatement statement) throws SQLException {
      assertThat(plan)
          .as(name)
          .containsPattern("HG(Semi|Anti)?Join")
          .doesNotContain("EnumerableNestedLoopJoin", "Correlate");
      long[] found = new long[2];
      try (statement) {
        ResultSet result = statement.executeQuery();
        for (int columns = result.getMetaData().getColumnCount(); result.next(); found[0]++) {
          for (int column = 1; column <= columns; column++) {
            found[1] += result.getLong(column);
          }
        }
      }
      assertThat(found).as(name).containsExactly(rows, sum);
    }
  }

  @Test
  void underTheStockDriverWithAModel(@TempDir Path folder) throws IOException, SQLException {
    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            """
            {"version": "1.0", "defaultSchema": "graph", "schemas": [
              {"name": "graph", "type": "custom", "factory": "io.hgjoin.HgJoinSchemaFactory",
               "operand": {"source": "%s"}}]}"""
                .formatted(Shared.path(DOCUMENT)));
    String keys = "unquotedCasing=UNCHANGED;parserFactory=io.hgjoin.HgJoinParserFactory";
    try (Connection c = DriverManager.getConnection("jdbc:calcite:model=" + model + ";" + keys)) {
      for (Query query : Query.all()) {
        query.check(Connections.plan(c, query.sql()), c.prepareStatement(query.sql()));
      }
    }
  }

  @Test
  void underRelBuilder() throws Exception {
    try (HgGraph graph = HgGraph.open(Shared.path(DOCUMENT))) {
      SchemaPlus schema = graph.addTo(Frameworks.createRootSchema(true), "graph");
      for (Query query : Query.all()) {
        RelBuilder builder = RelBuilder.create(HgJoin.configBuilder(schema).build());
        StringBuilder plan = new StringBuilder();
        Consumer<RelRoot> note = root -> plan.append(RelOptUtil.toString(root.rel));
        try (Hook.Closeable unused = Hook.PLAN_BEFORE_IMPLEMENTATION.addThread(note)) {
          PreparedStatement statement =
              RelRunners.run(WorkloadAlgebra.build(query.sql(), builder, graph));
          query.check(plan.toString(), statement);
        }
      }
    }
  }

  @Test
  void underFrameworks() throws Exception {
    try (HgGraph graph = HgGraph.open(Shared.path(DOCUMENT))) {
      SchemaPlus schema = graph.addTo(Frameworks.createRootSchema(true), "graph");
      for (Query query : Query.all()) {
        try (Planner planner = Frameworks.getPlanner(HgJoin.configBuilder(schema).build())) {
          RelNode logical = planner.rel(planner.validate(planner.parse(query.sql()))).project();
          RelNode physical =
              planner.transform(
                  0, logical.getTraitSet().replace(EnumerableConvention.INSTANCE), logical);
          query.check(RelOptUtil.toString(physical), RelRunners.run(physical));
        }
      }
    }
  }
}
