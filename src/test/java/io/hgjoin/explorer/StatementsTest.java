package io.hgjoin.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.databind.JsonNode;
import io.hgjoin.testing.Eventually;
import io.hgjoin.testing.Sketch;
import java.net.Socket;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The user's own statements: their pages, their errors, and their end. */
class StatementsTest {
  private Served served;

  @BeforeEach
  void start() throws SQLException {
    served = Served.of(Sketch.of("a>b>c"));
  }

  @AfterEach
  void stop() {
    served.close();
  }

  private Socket startEndless(String kind) throws Exception {
    String host = "Host: " + served.home.getAuthority();
    Object question =
        kind.equals("csv") ? Map.of("sql", Served.ENDLESS) : Served.page(Served.ENDLESS, 0, 1);
    Socket socket = served.startPost(served.home.getPath() + "api/" + kind, question, host);
    Eventually.holds("the statement runs", Served::runsAStatement);
    return socket;
  }

  @Test
  void pagesHoldEachRowOnceInWhateverOrderTheyAreAsked() throws Exception {
    for (int page : List.of(0, 1, 2, 1, 0, 2, 3)) {
      JsonNode answer = served.rows("SELECT * FROM generate_series(0, 29)", page * 10, 10);
      List<Integer> values = new ArrayList<>();
      answer.get("rows").forEach(row -> values.add(row.get(0).asInt()));
      assertThat(values)
          .isEqualTo(IntStream.range(page * 10, Math.min(30, page * 10 + 10)).boxed().toList());
      assertThat(answer.get("hasMore").asBoolean()).isEqualTo(page < 2);
    }
  }

  @Test
  void pageOfAHugeResultReadsNoFurther() throws Exception {
    String sql =
        "WITH n AS (SELECT * FROM generate_series(1, 1000)) SELECT 1 FROM n a, n b, n c, n d";
    JsonNode page = served.rows(sql, 0, 1 << 30);
    assertThat(page.get("rows")).hasSize(1_000);
    assertThat(page.get("hasMore").asBoolean()).isTrue();
  }

  @Test
  void columnsSayWhetherTheyLinkToNodes() throws Exception {
    String sql =
        """
        SELECT a.node AS x, b.id AS y, SHORTEST_PATH(a.node, b.node), 9007199254740993, 'c'
        FROM v a JOIN hgjoin.nodes b ON a.node REACHES b.node WHERE a.id = 'b'""";
    JsonNode page = served.rows(sql, 0, 10);
    assertThat(page.findValuesAsText("content"))
        .containsExactly("NODE", "ID", "PATH", "NUMBER", "TEXT");
    assertThat(page.at("/rows/0/3").textValue()).isEqualTo("9007199254740993");
    assertThat(page.get("cards").findValuesAsText("id")).containsExactly("b", "c");
  }

  @Test
  void errorHasItsPlace() throws Exception {
    assertThat(served.error("SELECT id,\n  nme FROM v")).startsWith("Line 2, column 3: ");
  }

  @Test
  void csvThatFailsHalfwayDoesNotPassForWhole() throws Exception {
    String sql = "SELECT n, 1 / (n - 90000) FROM generate_series(1, 100000) AS t(n)";
    assertThatIOException().isThrownBy(() -> served.post("csv", Map.of("sql", sql)));
    assertThat(served.warnings).singleElement().asString().contains("No CSV was saved", "zero");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows", "csv"})
  void hangingUpCancelsThatStatementAlone(String kind) throws Exception {
    Socket socket = startEndless(kind);
    assertThat(served.rows("SELECT * FROM v", 0, 10).get("rows")).hasSize(3);
    assertThat(Served.runsAStatement()).isTrue();
    socket.close();
    Eventually.holds("the statement ends", () -> !Served.runsAStatement());
    assertThat(served.rows("SELECT * FROM v", 0, 10).get("rows")).hasSize(3);
    assertThat(served.warnings).isEmpty();
  }

  @Test
  void closingTheExplorerCancelsToo() throws Exception {
    Socket socket = startEndless("rows");
    served.close();
    Eventually.holds("the statement ends", () -> !Served.runsAStatement());
    socket.close();
  }
}
