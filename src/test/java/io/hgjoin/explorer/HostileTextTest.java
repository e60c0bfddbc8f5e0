package io.hgjoin.explorer;

import static io.hgjoin.explorer.Samples.IDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hgjoin.explorer.client.SqlText;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A graph's text stays text, in the SQL that the explorer writes and in the CSV that it saves. */
class HostileTextTest {
  private static final Map<String, Object> VIA = Map.of("via", List.of(Samples.TYPE), "depth", 0);
  private static Served served;

  @BeforeAll
  static void start() throws SQLException {
    served = Served.of(Samples.hostile());
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  private static Map<String, String> at(String id) {
    return Map.of("tag", Samples.TAG, "id", id);
  }

  @Test
  void eachIdFindsItsOwnNodeAndNoOther() throws Exception {
    for (String id : IDS) {
      assertThat(served.answer("search", Map.of("text", id)).findValuesAsText("id"))
          .containsExactly(id);
      JsonNode node = served.answer("node", Map.of("at", at(id)));
      assertThat(node.at("/card/name").asText()).isEqualTo(id);
      assertThat(node.findValuesAsText("column")).contains(Samples.COLUMN);
    }
  }

  @Test
  void searchHasNoWildcards() throws Exception {
    for (String text : List.of("%", "_", "\\", "!", "'", "%_\\!")) {
      assertThat(served.answer("search", Map.of("text", text)).findValuesAsText("id"))
          .containsExactlyInAnyOrderElementsOf(
              IDS.stream().filter(id -> id.contains(text)).toList());
    }
  }

  @Test
  void tagsAndEdgeTypesAreQuotedToo() throws Exception {
    JsonNode path =
        served.answer(
            "why", Map.of("from", at(IDS.get(1)), "to", at(IDS.get(7)), "narrowing", VIA));
    assertThat(path.findValuesAsText("id")).isEqualTo(IDS.subList(1, 8));
    assertThat(path.at("/links/0/types/0").asText()).isEqualTo(Samples.TYPE);
    Map<String, Object> around = Map.of("at", at(IDS.get(2)), "side", "in", "narrowing", VIA);
    assertThat(
            served
                .answer(
                    "list", Map.of("tag", Samples.TAG, "around", around, "offset", 0, "limit", 9))
                .findValuesAsText("id"))
        .isEqualTo(IDS.subList(0, 2));
  }

  @Test
  void noCellOfSavedCsvIsAFormula() throws Exception {
    String sql =
        "SELECT %s, -node AS n FROM %s ORDER BY node"
            .formatted(SqlText.name(Samples.COLUMN), SqlText.name(Samples.TAG));
    assertThat(served.post("csv", Map.of("sql", sql)).body())
        .isEqualTo(
            """
            "'=<u>""name",n
            <img src=x onerror=alert(1)>,0
            x' OR '1'='1,-1
            ""\"); DROP TABLE t; --",-2
            '=1+1,-3
            '@SUM(A1),-4
            a:b&c=d#e+f%20?,-5
            100%_\\!,-6
            "two
            lines\\0041",-7
            '-Ünï 😀,-8
            """);
  }
}
