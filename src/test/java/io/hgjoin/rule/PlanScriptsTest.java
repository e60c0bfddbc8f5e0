package io.hgjoin.rule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.Graph;
import io.hgjoin.testing.Connections;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import net.hydromatic.quidem.Quidem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the Quidem scripts, which hold queries with their results and plans. What a script really
 * gave is left in {@code target}, to be compared with it or copied over it.
 */
class PlanScriptsTest {
  private static final int BOOKS = 1000;

  @ParameterizedTest
  @ValueSource(strings = {"shapes.iq", "statistics.iq", "aggregates.iq", "beside.iq"})
  void scriptGivesWhatItSays(String name) throws IOException {
    String script;
    try (InputStream in = PlanScriptsTest.class.getResourceAsStream(name)) {
      script = new String(in.readAllBytes(), UTF_8);
    }
    StringWriter output = new StringWriter();
    new Quidem(
            Quidem.configBuilder()
                .withReader(new StringReader(script))
                .withWriter(output)
                .withStackLimit(300)
                .withConnectionFactory((use, reference) -> reference ? null : connect(use))
                .build())
        .execute();
    Files.writeString(Path.of("target", name), output.toString());
    assertThat(output.toString()).isEqualToNormalizingNewlines(script);
  }

  /** Reads {@code driver,tag,key=value}, where the tag is the one that is rare. */
  private static Connection connect(String use) throws SQLException {
    String[] words = use.split(",");
    return Connections.valueOf(words[0])
        .open(library(words[1]), Arrays.copyOfRange(words, 2, words.length));
  }

  /**
   * Books of two chapters, each with two figures and two notes. An author writes two books, and
   * they link back. Each ten books lie on a shelf.
   */
  private static Graph library(String rare) {
    GraphBuilder graph = new GraphBuilder();
    int shelf = 0;
    int author = 0;
    for (int b = 0; b < BOOKS; b++) {
      if (b % 10 == 0) {
        shelf = graph.addNode("shelf");
      }
      if (b % 2 == 0) {
        author = graph.addNode(rare.equals("author") && b > 0 ? "other" : "author");
      }
      int book = child(graph, shelf, "book");
      graph.setId(book, "b" + b);
      graph.setValue(book, "id", "b" + b);
      graph.setValue(book, "pages", String.valueOf(100 + b % 7));
      graph.addEdge(author, book, "wrote");
      graph.addEdge(book, author, "by");
      for (int c = 0; c < 2; c++) {
        int chapter = child(graph, book, "chapter");
        for (String tag : new String[] {"figure", "figure", "note", "note"}) {
          child(graph, chapter, tag.equals(rare) && b > 0 ? "other" : tag);
        }
      }
    }
    return graph.build();
  }

  private static int child(GraphBuilder graph, int parent, String tag) {
    int node = graph.addNode(tag);
    graph.addEdge(parent, node, tag);
    return node;
  }
}
