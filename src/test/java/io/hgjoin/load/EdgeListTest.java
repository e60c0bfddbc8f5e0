package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One file of edges, in the ways that people and programs write it. */
class EdgeListTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2\n2 3",
        "  1   2\n2\t\t3  \n",
        "1\t2\n2 3\n",
        "1,2\r\n2,3\r\n",
        "1;2\r2;3\r",
        "1|2|\n2|3|\n",
        "1 2 0,5\n2 3 0,7\n",
        "1 2\t0.5\n2 3\t0.7\n",
        "1;2;0,5\n2;3;0,7\n",
        ",1,2\n,2,3\n",
        "# edges from A to B\n% more\n\n1 2\n# between\n\n%2 1\n2 3\n",
        "# ToNodeId\tFromNodeId\n2\t1\n3\t2\n",
        "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 3\n",
        "a,b\n1,2\n2,3\n",
        "TARGET,Source\n2,1\n3,2\n",
        "id,dst_id,src_id\n7,2,1\n8,3,2\n",
        ",from,to\n0,1,2\n1,2,3\n",
        "\"from\",\"to\"\n\"1\",\"2\"\n\" 2\",\"3\"\n",
        " from , to \n 1 , \"2\" \n2\u00a0,3\n",
        "to from\n2\t1\n3\t2\n",
        "x y\n1\t2\n2\t3\n",
        "sep=;\nfrom;to\n1;2\n2;3\n",
        "Links from A to B\n\nfrom,to\n1,2\n,\n\n2,3\n",
        "Exported Monday, by hand\nto;from\n2;1\n3;2\n",
        "Our graph,,\n,,\nx,y,\n1,2,\n2,3,\n",
        "Our small graph\n1 2\n2 3\n",
        "\"from\",\"to\",\"a\nnote\"\n1,2,x\n2,3,y\n",
        "km,dest_port,source_port\n9,2,1\n9,3,2\n",
        "a,b,from_date,to_date\n1,2,x,y\n2,3,x,y\n",
        "head,relation,tail\n1,r,2\n2,r,3\n",
        ":END_ID,:START_ID\n2,1\n3,2\n",
        "Person.id|Person.id\n1|2\n2|3\n",
      })
  void everySpellingGivesTheSameGraph(String text) {
    Loaded loaded = load(text);
    assertThat(loaded.edges()).containsExactly("1 edge 2", "2 edge 3");
    assertThat(loaded.nodes()).containsExactly("vertex:1", "vertex:2", "vertex:3");
    assertThat(loaded.problems()).isEmpty();
  }

  @Test
  void longListGivesWhatAMapWould() {
    Random random = new Random(5);
    StringBuilder text = new StringBuilder("from,to,n\n");
    Map<String, List<String>> twin = new LinkedHashMap<>();
    for (int row = 0; row < 60_000; row++) {
      String from = (random.nextInt(9) == 0 ? "k" : "") + random.nextInt(9_000);
      String to = "" + random.nextInt(9_000) * (random.nextBoolean() ? 1 : 1_000_003L);
      text.append(from + "," + to + "," + row + "\n");
      twin.computeIfAbsent(from, key -> new ArrayList<>()).add(from + " edge " + to + " " + row);
      twin.putIfAbsent(to, new ArrayList<>());
    }
    Loaded loaded = load(text.toString());
    List<String> edges = loaded.edges();
    List<Object> rows = loaded.values("edges", "n");
    assertThat(loaded.values("vertex", "id")).isEqualTo(List.copyOf(twin.keySet()));
    assertThat(
            IntStream.range(0, edges.size())
                .mapToObj(e -> edges.get(e) + " " + rows.get(e))
                .toList())
        .isEqualTo(twin.values().stream().flatMap(List::stream).toList());
  }

  @Test
  void otherColumnsBelongToTheEdges() {
    Loaded loaded = load("weight,From,To,TYPE,weight,source\n2,b,c,road,x,\n1,a,b,,y,\n3,b,a,,z,");
    assertThat(loaded.columns("vertex")).containsExactly("id VARCHAR");
    assertThat(loaded.edges()).containsExactly("b road c", "b edge a", "a edge b");
    assertThat(loaded.columns("edges"))
        .containsExactly("weight BIGINT", "weight_2 VARCHAR", "@source VARCHAR");
    assertThat(loaded.values("edges", "weight")).containsExactly(2L, 3L, 1L);
  }

  @Test
  void keysAreTextEvenWhereTheyLookAlike() {
    assertThat(load("7 007\n007 7.0").values("vertex", "id")).containsExactly("7", "007", "7.0");
    assertThat(load("1,2.0\n2,3.0").problems())
        .containsExactly("2: column1=\"2\" and \"2.0\" are two nodes.");
    assertThat(load("from,to\n\u001b[1ma\0,b").edges()).containsExactly("\u001b[1ma\0 edge b");
    assertThat(load("from to\nNew York\tSan Jose").edges())
        .containsExactly("New York edge San Jose");
    assertThat(load("from\tto\n\"Al\" Y\tB").edges()).containsExactly("\"Al\" Y edge B");
  }

  @Test
  void gephisTypeGivesTheDirection() {
    assertThat(load("Source,Target,Type,Label\na,b,Directed,x\nb,c,Undirected,y").edges())
        .containsExactly("a edge b", "b edge c", "c edge b");
  }

  @Test
  void undirectedIsAnOptionThatACommentOnlySuggests() {
    String text = "# Undirected graph\n1 2\n2 2\n";
    assertThat(load(text).graph().report().hints())
        .singleElement()
        .asString()
        .contains("undirected=true");
    assertThat(load(text, "undirected=true").edges())
        .containsExactly("1 edge 2", "2 edge 1", "2 edge 2");
  }

  @Test
  void firstRowOfWordsIsJudgedByTheRest() {
    assertThat(load("ann,bob\nbob,cy").edges()).hasSize(2);
    assertThat(load("n1,n2\nn3,n4").edges()).hasSize(2);
    assertThat(load("app,library\nShop,Core").edges()).containsExactly("Shop edge Core");
    assertThat(load("target,who\n1,2").edges()).containsExactly("2 edge 1");
    assertThat(load("a b\nc d").edges()).hasSize(2);
    assertThat(load("package,depends_on\nweb,core").edges()).containsExactly("web edge core");
    assertThat(load("wer,wen,oft\nann,bob,3").edges()).containsExactly("ann edge bob");
  }

  @Test
  void trueAmbiguityNamesTheOptionThatSettlesIt() {
    assertThatThrownBy(() -> load("ann,bob\ncy,di"))
        .hasMessageContainingAll("edges.txt:1:", "header=true or header=false");
    assertThatThrownBy(() -> load("user_a,user_b\nuser_c,user_d")).hasMessageContaining("header=");
    assertThat(load("ann,bob\ncy,di", "header=false").edges()).hasSize(2);
    assertThat(load("ann,bob\ncy,di", "header=true").edges()).hasSize(1);
    assertThatThrownBy(() -> load("a,b;c\nd,e;f")).hasMessageContaining("option 'separator'");
    assertThat(load("1,2;3", "separator=;").edges()).containsExactly("1,2 edge 3");
    assertThatThrownBy(() -> load("1>2\n2>3")).hasMessageContaining("option 'separator'");
    assertThat(load("1>2\n2>3", "separator=>").edges()).hasSize(2);
  }

  @Test
  void noRowIsDroppedInSilence() {
    Loaded loaded = load("from,to\na,b\nc\n,d\ne,NULL\nf,g,h\nfrom,to\n#x,y\nb,a\nb,c\nb,d\n");
    assertThat(loaded.edges()).hasSize(6).contains("#x edge y");
    assertThat(loaded.problems())
        .containsExactly(
            "3: the row has 1 of 2 cells.",
            "4: from is NULL, so the row adds no edge.",
            "5: to is NULL, so the row adds no edge.",
            "6: the row has more than 2 cells; the rest is lost.",
            "7: the header stands here again, and was skipped.");
    assertThat(loaded.graph().report().warnings()).anyMatch(w -> w.startsWith("2 edges lack"));
  }

  @Test
  void tableOfNodesOnItsOwnPointsToADefinition() {
    assertThat(load("id,name,mentor\n1,Ann,\n2,Bob,1").problems())
        .singleElement()
        .asString()
        .contains(".graph.json");
  }

  @Test
  void unclosedQuoteIsAnErrorAtItsRow() {
    assertThatThrownBy(() -> load("from,to\na,b\n\"c,d\ne,f\n"))
        .hasMessageContaining("edges.txt:3: a quoted cell");
  }

  @Test
  void fileWithNoRowsIsAnEmptyGraphButAnEmptyFileIsAnError() {
    assertThat(load("from,to\n").columns("vertex")).containsExactly("id VARCHAR");
    assertThat(load("# nothing\n").nodes()).isEmpty();
    assertThatThrownBy(() -> load("")).hasMessageEndingWith("the file is empty.");
    assertThatThrownBy(() -> load("{\"a\": 1}")).hasMessageContaining(".graph.json");
  }

  private Loaded load(String text, String... options) {
    return Loaded.from(Loaded.write(folder, "edges.txt", text), options);
  }
}
