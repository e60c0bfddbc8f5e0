package io.hgjoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code hgjoin why}. */
class WhyCommandTest {
  private static final String PLATFORM = "sql-examples/platform.xml";

  @TempDir Path folder;

  @Test
  void printsEachNodeAndEachEdgeType() {
    String chain =
        """
        service cart
          --@calls--> service catalog
          --@uses--> library thumbnails
          --@uses--> library image-codec
        """;
    assertThat(CommandRun.of("why", PLATFORM, "cart", "image-codec"))
        .isEqualTo(new CommandRun(0, chain, ""));
  }

  @Test
  void drawsThePictureInTheReadmeAndTheExamples() throws IOException {
    String picture =
        CommandRun.of("why", PLATFORM, "web", "image-codec", "--format", "mermaid").out();
    assertThat(Path.of("sql-examples/4-paths.mmd")).hasContent(picture);
    assertThat(Files.readString(Path.of("README.md"))).contains("```mermaid\n" + picture + "```");
  }

  @Test
  void drawsACycleAsARing() {
    assertThat(CommandRun.of("why", PLATFORM, "orders", "orders", "--format", "mermaid").out())
        .isEqualTo(
            """
            flowchart LR
              n0["service orders"]
              n1["service billing"]
              n0 -->|"@calls"| n1
              n1 -->|"@calls"| n0
            """);
  }

  @Test
  void namesParallelEdgesUnlessViaLeavesThemOut() throws IOException {
    String file = write("e.csv", "source,target,type\na,b,road\na,b,rail\nb,c,rail\na,c,air\n");
    assertThat(CommandRun.of("why", file, "a", "b").out()).contains("--road, rail--> vertex b");
    assertThat(CommandRun.of("why", file, "a", "c", "--via", "rail").out())
        .isEqualTo("vertex a\n  --rail--> vertex b\n  --rail--> vertex c\n");
  }

  @Test
  void textFromTheFileStaysText() throws IOException {
    String file =
        write(
            "odd.xml",
            "<a id='x' name='\"]&#10;&#x9b;2J&lt;b>'><b><c id='y'><name>Żółw</name></c></b></a>");
    assertThat(CommandRun.of("why", file, "x", "y").out())
        .isEqualTo("a x (\"]\\n\\u009b2J<b>)\n  --b--> b #1\n  --c--> c y (Żółw)\n");
    assertThat(CommandRun.of("why", file, "x", "y", "--format", "mermaid").out())
        .contains("#34;#93;")
        .doesNotContain("<b>")
        .hasLineCount(6);
    assertThat(CommandRun.of("why", file, "x", "y", "--format", "dot").out())
        .contains("[label=\"a x (\\\"]\\\\n", "n1 -> n2 [label=\"c\"]");
  }

  @Test
  void tagChoosesAmongNodesWithOneId() throws IOException {
    write("person_0_0.csv", "id|name\n1|Ada\n");
    write("forum_0_0.csv", "id|title\n1|Engines\n");
    write("forum_hasMember_person_0_0.csv", "Forum.id|Person.id\n1|1\n");
    String source = folder.toString();
    assertThat(CommandRun.of("why", source, "1", "1").err()).contains("ambiguous", "--from-tag");
    assertThat(CommandRun.of("why", source, "1", "1", "--from-tag=forum", "--to-tag=person").out())
        .isEqualTo("forum 1 (Engines)\n  --hasMember--> person 1 (Ada)\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          money web | No path leads from 'money' to 'web'. One leads the other way.
          web money --via @uses | One does over other edge types
          web money --via @usess | no edge of type '@usess'. Did you mean
          web nowhere | has no node with the id 'nowhere'
          web money --to-tag librar | has no tag 'librar'. Did you mean
          """)
  void failsWithTheReason(String arguments, String words) {
    CommandRun run = CommandRun.of(("why " + PLATFORM + " " + arguments).split(" "));
    assertThat(run.err()).contains(words);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
