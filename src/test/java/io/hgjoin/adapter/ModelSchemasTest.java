package io.hgjoin.adapter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.testing.Connections;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A graph definition over another schema of the same Calcite model. */
class ModelSchemasTest {
  private static final String URL = "jdbc:h2:mem:model";
  private static final String MODEL =
      """
      {"version": "1.0", "defaultSchema": "graph", "schemas": [
        {"name": "hr", "type": "jdbc", "jdbcUrl": "%s", "jdbcSchema": "PUBLIC"},
        {"name": "extra", "tables": [
          {"name": "mentors", "type": "view", "sql": "SELECT * FROM (VALUES (3, 1)) AS t (a, b)"}]},
        {"name": "graph", "type": "custom", "factory": "io.hgjoin.HgJoinSchemaFactory",
         "operand": {"source": "hr.graph.json"}}]}"""
          .formatted(URL);

  @TempDir Path folder;

  @Test
  void graphReadsTablesViewsAndQueriesOfItsSibling() throws IOException, SQLException {
    try (Connection database = DriverManager.getConnection(URL);
        Statement statement = database.createStatement()) {
      statement.execute(
          """
          CREATE TABLE emp (id INT, boss INT, pay DECIMAL(6, 2), hired DATE, seen TIMESTAMP(3));
          INSERT INTO emp VALUES (1, NULL, 9.5, '2020-02-03', '2021-04-05 06:07:08.125'),
            (2, 1, NULL, NULL, NULL), (3, 2, NULL, NULL, NULL), (4, NULL, NULL, NULL, NULL)""");
      String definition =
          """
          {"schema": "HR", "nodes": {"table": "emp", "references": "boss"}, "edges": [
            {"table": "extra.mentors", "source": "b", "target": "a"},
            {"query": "SELECT id, 3 AS friend FROM emp WHERE id = 4", "name": "likes",
             "source": "id", "target": "friend"}]}""";
      try (Connection connection = open(definition)) {
        assertThat(
                Connections.rows(
                    connection,
                    "SELECT a.id FROM emp a, emp b WHERE b.id = 1 AND REACHES(a.node, b.node)"))
            .hasSize(4);
        assertThat(
                Connections.rows(
                    connection,
                    """
                    SELECT g.id FROM emp g JOIN hr.emp t
                    ON g.pay = t.pay AND g.hired = t.hired AND g.seen = t.seen"""))
            .hasSize(1);
      }
    }
  }

  @Test
  void keysMatchAsInTheSiblingsDatabase() throws IOException, SQLException {
    try (Connection database = DriverManager.getConnection(URL);
        Statement statement = database.createStatement()) {
      statement.execute(
          """
          CREATE TABLE unit (id VARCHAR_IGNORECASE(4), up VARCHAR_IGNORECASE(8));
          INSERT INTO unit VALUES ('a', NULL), ('b', 'A'), ('c', 'b')""");
      for (String tables :
          new String[] {
            "'nodes': {'table': 'unit', 'references': 'up'}",
            "'edges': {'table': 'unit', 'source': 'id', 'target': 'up'}"
          }) {
        try (Connection connection =
            open(("{'schema': 'hr', " + tables + "}").replace('\'', '"'))) {
          assertThat(Connections.rows(connection, "SELECT * FROM hgjoin.nodes")).hasSize(3);
          assertThat(Connections.rows(connection, "SELECT * FROM hgjoin.edges")).hasSize(2);
        }
      }
    }
  }

  @Test
  void unknownSchemaSuggestsTheNearest() {
    assertThatThrownBy(() -> open("{\"schema\": \"hrr\", \"nodes\": {\"table\": \"emp\"}}"))
        .hasStackTraceContaining("no schema 'hrr' ahead of this graph. Did you mean 'hr'?");
  }

  private Connection open(String definition) throws IOException, SQLException {
    Files.writeString(folder.resolve("hr.graph.json"), definition);
    Path model = Files.writeString(folder.resolve("model.json"), MODEL);
    return DriverManager.getConnection("jdbc:calcite:caseSensitive=false;model=" + model);
  }
}
