package io.hgjoin;

import static io.hgjoin.testing.Connections.plan;
import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.tools.FrameworkConfig;
import org.apache.calcite.tools.Frameworks;
import org.apache.calcite.tools.Planner;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.tools.RelRunners;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The public API, and the stock driver with a model. It uses no internal class of the product. */
class EmbeddingTest {
  private static final Path PLATFORM = Path.of("sql-examples/platform.xml");
  private static final String PAIRS =
      "SELECT s.id, l.id FROM service s JOIN library l ON s.node REACHES l.node";

  private static List<String> run(RelNode rel) throws SQLException {
    try (PreparedStatement statement = RelRunners.run(rel)) {
      return rows(statement.executeQuery());
    }
  }

  private static RelNode optimize(FrameworkConfig config, String sql) throws Exception {
    try (Planner planner = Frameworks.getPlanner(config)) {
      RelNode logical = planner.rel(planner.validate(planner.parse(sql))).project();
      return planner.transform(
          0, logical.getTraitSet().replace(EnumerableConvention.INSTANCE), logical);
    }
  }

  @Test
  void frameworksPlansAndRunsAPattern() throws Exception {
    try (HgGraph graph = HgGraph.open(PLATFORM, Map.of("planner", "shortest-path"))) {
      SchemaPlus schema = graph.addTo(Frameworks.createRootSchema(true), "graph");
      RelNode physical = optimize(HgJoin.configBuilder(schema).build(), PAIRS);
      assertThat(RelOptUtil.toString(physical)).contains("HGJoin");
      assertThat(run(physical)).hasSize(55).contains("web,tls-lite");
    }
  }

  @Test
  void operatorTableServesAValidatorWithAnotherDefaultSchema() throws Exception {
    try (HgGraph graph = HgGraph.open(PLATFORM)) {
      SchemaPlus root = Frameworks.createRootSchema(true);
      graph.addTo(root, "g");
      FrameworkConfig config =
          HgJoin.configBuilder(root)
              .operatorTable(
                  SqlOperatorTables.chain(SqlStdOperatorTable.instance(), graph.operatorTable()))
              .build();
      String sql = "SELECT COUNT(*) FROM g.service s, g.library l WHERE s.node REACHES l.node";
      assertThat(run(optimize(config, sql))).containsExactly("55");
    }
  }

  @Test
  void relBuilderJoinsOnAnOperator() throws SQLException {
    try (HgGraph graph = HgGraph.open(PLATFORM)) {
      SchemaPlus schema = graph.addTo(Frameworks.createRootSchema(true), "graph");
      RelBuilder b = RelBuilder.create(HgJoin.configBuilder(schema).build());
      b.scan("service").scan("library");
      b.join(
          JoinRelType.INNER,
          b.call(graph.operator("REACHES"), b.field(2, 0, "node"), b.field(2, 1, "node")));
      RelNode count = b.aggregate(b.groupKey(), b.count()).build();
      StringBuilder plan = new StringBuilder();
      try (Hook.Closeable unused =
          Hook.PLAN_BEFORE_IMPLEMENTATION.addThread(
              (RelRoot root) -> {
                plan.append(RelOptUtil.toString(root.rel));
              })) {
        assertThat(run(count)).containsExactly("55");
      }
      assertThat(plan).contains("HGJoin");
    }
  }

  @Test
  void graphBuiltInCodeKeepsItsTypes() throws SQLException {
    HgGraphBuilder builder = HgGraph.builder();
    int a = builder.addNode("part", "007");
    int b = builder.addNode("part");
    builder.set(a, "code", "12").set(a, "qty", 1).set(b, "qty", 1L << 40).set(b, "note", null);
    builder.set(a, "price", new BigDecimal("1.50")).set(a, "sold", LocalDate.of(2024, 2, 29));
    builder
        .set(a, "seen", LocalDateTime.of(2024, 1, 2, 3, 4))
        .set(a, "ok", true)
        .addEdge(a, b, "has");
    assertThatThrownBy(() -> builder.set(a, "x", List.of())).hasMessageContaining("cannot hold");
    try (HgGraph graph = builder.build();
        Connection c = DriverManager.getConnection("jdbc:calcite:lex=JAVA")) {
      graph.addTo(c.unwrap(CalciteConnection.class).getRootSchema(), "graph");
      c.setSchema("graph");
      assertThat(rows(c, "SELECT * FROM part WHERE node = NODE_OF('007')"))
          .containsExactly("0,007,12,1,null,1.50,2024-02-29,2024-01-02 03:04:00.0,true");
      assertThat(rows(c, "SELECT qty FROM part WHERE LINKS_TO(0, node)"))
          .containsExactly("" + (1L << 40));
      assertThat(List.of(graph.reaches(a, b), graph.reaches(b, a))).containsExactly(true, false);
    }
    assertThatThrownBy(() -> builder.addNode("late")).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void modelHoldsTwoGraphsAViewAndAnotherAdapter(@TempDir Path folder)
      throws IOException, SQLException {
    Files.copy(PLATFORM, folder.resolve("platform.xml"));
    Files.writeString(
        folder.resolve("on-call.csv"), "source;target\ncommerce;finance\nfinance;cto\n");
    Path model =
        Files.writeString(
            folder.resolve("model.json"),
            """
            {"version": "1.0", "defaultSchema": "platform", "schemas": [
              {"name": "platform", "type": "custom", "factory": "io.hgjoin.HgJoinSchemaFactory",
               "operand": {"source": "platform.xml", "strict": true},
               "tables": [{"name": "circular", "type": "view",
                           "sql": "SELECT \\"id\\" FROM \\"service\\" WHERE REACHES(\\"node\\", \\"node\\")"}]},
              {"name": "escalation", "type": "custom", "factory": "io.hgjoin.HgJoinSchemaFactory",
               "operand": {"source": "on-call.csv", "separator": ";"}},
              {"name": "ops", "type": "jdbc", "jdbcUrl": "jdbc:h2:mem:embedding", "jdbcSchema": "PUBLIC"}]}
            """);
    try (Connection h2 = DriverManager.getConnection("jdbc:h2:mem:embedding");
        Statement setup = h2.createStatement()) {
      setup.execute("CREATE TABLE outage(what VARCHAR(20)) AS VALUES 'orders-db'");
      String url =
          "jdbc:calcite:lex=JAVA;parserFactory=io.hgjoin.HgJoinParserFactory;model=" + model;
      try (Connection c = DriverManager.getConnection(url)) {
        assertThat(plan(c, PAIRS)).contains("HGJoin");
        assertThat(rows(c, "SELECT * FROM circular"))
            .containsExactlyInAnyOrder("orders", "billing");
        assertThat(
                rows(
                    c,
                    """
                    SELECT t.id, boss.id
                    FROM ops.OUTAGE o, team t, escalation.vertex v, escalation.vertex boss
                    WHERE t.node REACHES NODE_OF(o.WHAT)
                      AND v.id = t.id AND escalation.REACHES(v.node, boss.node)"""))
            .containsExactlyInAnyOrder("commerce,finance", "commerce,cto", "finance,cto");
      }
    }
  }

  @Test
  void wrongOperandKeyIsAnError() {
    String url = "jdbc:calcite:schemaFactory=io.hgjoin.HgJoinSchemaFactory;schema.sorce=x.xml";
    assertThatThrownBy(() -> DriverManager.getConnection(url))
        .hasStackTraceContaining("Did you mean 'source'?");
  }
}
