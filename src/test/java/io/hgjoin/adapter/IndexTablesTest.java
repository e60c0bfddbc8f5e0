package io.hgjoin.adapter;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.graph.Graph;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Sketch;
import io.hgjoin.testing.Twin;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The tables of the schema {@code hgjoin}. */
class IndexTablesTest {
  @ParameterizedTest
  @EnumSource
  void showTheGraph(Connections driver) throws SQLException {
    try (Connection c = driver.open(Sketch.of("lone t:a>b>t:a b>c"))) {
      assertThat(rows(c, "SELECT * FROM hgjoin.nodes"))
          .containsExactly("0,v,lone", "1,t,a", "2,v,b", "3,v,c");
      assertThat(rows(c, "SELECT * FROM graph.hgjoin.edges"))
          .containsExactly("1,2,edge", "2,1,edge", "2,3,edge");
      assertThat(rows(c, "SELECT nodes, edges, components FROM hgjoin.summary"))
          .containsExactly("4,3,3");
      assertThat(rows(c, "SELECT * FROM hgjoin.tags")).containsExactly("v,3,1", "t,1,1");
    }
  }

  @Property(tries = 15, seed = "1")
  void listsAreSortedAndHoldExactlyThePairs(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 40);
    Twin twin = new Twin(graph);
    try (Connection c = Connections.OURS.open(RandomIndexes.of(random, graph))) {
      List<int[]> dlist = ints(c, "b_dlist");
      assertThat(dlist).isSortedAccordingTo(Comparator.comparingInt(row -> row[1]));
      for (String list : List.of("a_alist", "a_plist")) {
        List<int[]> alist = ints(c, list);
        assertThat(alist)
            .isSortedAccordingTo(
                Comparator.<int[]>comparingInt(row -> row[1]).thenComparingInt(row -> -row[2]));
        for (int a : graph.tags().get(0).nodes().toArray()) {
          for (int[] d : dlist) {
            boolean holds = list.equals("a_alist") ? twin.reaches(a, d[0]) : twin.linksTo(a, d[0]);
            assertThat(
                    alist.stream().filter(row -> row[0] == a && row[1] <= d[1] && d[1] <= row[2]))
                .hasSize(holds ? 1 : 0);
          }
        }
      }
    }
  }

  private static List<int[]> ints(Connection c, String table) throws SQLException {
    List<int[]> rows = new ArrayList<>();
    for (String row : rows(c, "SELECT * FROM hgjoin." + table)) {
      rows.add(Arrays.stream(row.split(",")).mapToInt(Integer::parseInt).toArray());
    }
    return rows;
  }
}
