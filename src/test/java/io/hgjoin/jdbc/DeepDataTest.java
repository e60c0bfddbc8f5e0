package io.hgjoin.jdbc;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.testing.Connections;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the source to the answer, nothing recurses on the depth of the data, or drops an edge. */
class DeepDataTest {
  @TempDir Path folder;

  private Connection connect(String xml) throws IOException, SQLException {
    return DriverManager.getConnection(
        "jdbc:hgjoin:" + Files.writeString(folder.resolve("g.xml"), xml));
  }

  @Test
  void chainOfAMillionNodes() throws SQLException {
    GraphBuilder chain = new GraphBuilder();
    for (int node = chain.addNode("v"); node < 999_999; node++) {
      chain.addEdge(node, chain.addNode("v"), "next");
    }
    try (Connection c = Connections.OURS.open(chain.build())) {
      assertThat(rows(c, "VALUES (0 REACHES 999999, 999999 REACHES 0)"))
          .containsExactly("true,false");
      assertThat(rows(c, "SELECT COUNT(*) FROM v a, v b WHERE a.node REACHES b.node"))
          .containsExactly("499999500000");
    }
  }

  @Test
  void xmlNestedAHundredThousandDeep() throws IOException, SQLException {
    try (Connection c = connect("<a>".repeat(100_000) + "<leaf/>" + "</a>".repeat(100_000))) {
      assertThat(rows(c, "SELECT COUNT(*) FROM a, leaf WHERE a.node REACHES leaf.node"))
          .containsExactly("100000");
    }
  }

  @Test
  void idrefsSplitOverLinesAllCount() throws IOException, SQLException {
    String xml =
        """
        <!DOCTYPE g [<!ATTLIST n id ID #REQUIRED to IDREFS #IMPLIED>]>
        <g><n id="a" to="b
        \tc\r\n  d"/><n id="b"/><n id="c"/><n id="d"/></g>""";
    try (Connection c = connect(xml)) {
      assertThat(rows(c, "SELECT id FROM n WHERE NODE_OF('a') LINKS TO node"))
          .containsExactlyInAnyOrder("b", "c", "d");
    }
  }
}
