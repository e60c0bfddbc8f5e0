package io.hgjoin.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code hgjoin inspect} prints. */
class InspectCommandTest {
  private static final String SHOP =
      """
      <shop>
        <item id="a" uses="b" price="1.5" like="b"/>
        <item id="b" uses="a gone" like="none"/>
      </shop>""";

  @TempDir Path folder;

  @Test
  void textShowsHowTheSourceWasUnderstood() throws IOException {
    CommandRun run = inspect("shop.xml", SHOP);
    assertThat(run.out().replace(folder + "/", ""))
        .startsWith(
            """
            shop.xml: xml, 3 nodes, 4 edges

            Tags
              shop  1 node   text VARCHAR
              item  2 nodes  id VARCHAR, uses VARCHAR, price DECIMAL(2, 1), like VARCHAR, text VARCHAR

            Edge types
              item   2 edges
              @uses  2 edges

            Ids
              item@id  inferred  2 of 2 kept

            References
              item@uses  inferred  2 of 3 resolve

            Hints
              item@like: 1 of 2 values name ids, which is too few. To make it count, list it in references=item@like

            Problems
              shop.xml:3: reference uses="gone" names no id.

            Index
              2 components, 2 intervals,""");
    assertThat(run.err()).startsWith("warning: 1 reference names no id");
  }

  @Test
  void diagramsDrawTheTags() throws IOException {
    assertThat(inspect("shop.xml", SHOP, "--format=mermaid").out())
        .isEqualTo(
            """
            flowchart LR
              n0["shop (1)"]
              n1["item (2)"]
              n0 -->|"item (2)"| n1
              n1 -->|"@uses (2)"| n1
            """);
    assertThat(inspect("shop.xml", SHOP, "--format=dot").out())
        .startsWith("digraph {")
        .contains("n1 [label=\"item (2)\"];", "n1 -> n1 [label=\"@uses (2)\"];");
  }

  @Test
  void textFromAFileStaysText() throws IOException {
    String edges = "from,to,type\na,b,\"x\"\"]|<b>`&%%{\\N\n\u001b[2J\"";
    assertThat(inspect("e.csv", edges, "--format=mermaid").out())
        .contains(
            "|\"x#34;#93;#124;#60;b#62;#96;#38;#37;#37;#123;#92;N#92;n#92;u001b#91;2J (1)\"|");
    assertThat(inspect("e.csv", edges, "--format=dot").out())
        .contains("[label=\"x\\\"]|<b>`&amp;%%{\\\\N\\\\n\\\\u001b[2J (1)\"];");
    assertThat(inspect("e.csv", edges).out()).doesNotContain("\u001b").contains("\\n\\u001b[2J");
  }

  private CommandRun inspect(String name, String text, String... options) throws IOException {
    String file = Files.writeString(folder.resolve(name), text).toString();
    return options.length == 0
        ? CommandRun.of("inspect", file)
        : CommandRun.of("inspect", file, options[0]);
  }
}
