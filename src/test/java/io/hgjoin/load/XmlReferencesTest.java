package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ids and references that options name, or that are inferred. */
class XmlReferencesTest {
  private static final String MAP =
      """
      <osm>
        <node id="1"/><node id="2"/>
        <way id="1"><nd ref="2"/><nd ref="1"/></way>
        <relation id="1"><member ref="1"/></relation>
      </osm>""";

  @TempDir Path folder;

  @Test
  void inferenceKnowsEveryFormOfReference() {
    Loaded loaded =
        load(
            """
            <r xmlns:t="urn:t">
              <a id="x"/><a xml:id="y"/><a xmi:id="z z"/>
              <u one="x" list="x
                 y" t:href="#y" style="fill: url(#x); stroke: url('#y')" name="t:x" whole="z z"/>
            </r>""");
    assertThat(loaded.references())
        .containsExactly(
            "u @one x",
            "u @list x",
            "u @list y",
            "u @href y",
            "u @style x",
            "u @style y",
            "u @name x",
            "u @whole z z");
    assertThat(loaded.problems()).isEmpty();
  }

  @Test
  void nearMissesBecomeHintsAndNoEdges() {
    Loaded loaded =
        load("<r><a id='1' to='2' k='x'/><a id='2' to='1' k='p'/><a id='x' k='q' same='x'/></r>");
    assertThat(loaded.references()).isEmpty();
    assertThat(loaded.graph().report().hints())
        .hasSize(2)
        .anyMatch(hint -> hint.startsWith("a@to: 2 of 2") && hint.endsWith("references=a@to"))
        .anyMatch(hint -> hint.startsWith("a@k: 1 of 3"));
  }

  @Test
  void danglingReferenceIsListedAndCounted() {
    String xml = "<r><a id='x'/>\n<b to='x'/><b to='x'/>\n<b to='gone'/></r>";
    Loaded loaded = load(xml);
    assertThat(loaded.rules()).containsExactly("b@to inferred 2/3");
    assertThat(loaded.problems()).containsExactly("3: reference to=\"gone\" names no id.");
    assertThat(loaded.graph().report().warnings())
        .singleElement()
        .asString()
        .startsWith("1 reference names no id");
    assertThatThrownBy(() -> load(xml, "strict=true"))
        .hasMessageContainingAll("doc.xml:3: reference to=\"gone\"", "drop strict=true");
  }

  @Test
  void firstOfTwoNodesKeepsAnId() {
    Loaded loaded = load("<r><b/><a id='x'/><b id='x'/><c to='x'/></r>");
    assertThat(loaded.graph().nodesWithId("x")).containsExactly(2);
    assertThat(loaded.problems()).hasSize(1);
  }

  @Test
  void optionsReplaceInferenceAndMayReverse() {
    Loaded loaded =
        load(
            "<r><step key='a' next='b' also='b'/><step key='b'/><step key='c' after='b'/></r>",
            "ids=@key",
            "references=step@next, ^step@after");
    assertThat(loaded.references()).containsExactly("a @next b", "b @after c");
  }

  @Test
  void textMayHoldReferencesAndItsParentsId() {
    Loaded loaded =
        load(
            "<r><p><code>7</code></p><p><code>8</code><boss> 7\n</boss></p></r>",
            "ids=p/code/text()",
            "references=boss/text()");
    assertThat(loaded.references()).containsExactly("boss text() 7");
    assertThat(loaded.nodes()).contains("p:7", "p:8");
  }

  @Test
  void namingTheTargetsTagGivesEachTagItsOwnIds() {
    Loaded loaded = load(MAP, "references=nd@ref>node,member@ref>way");
    assertThat(loaded.problems()).isEmpty();
    assertThat(loaded.graph().nodesWithId("1")).containsExactly(1, 3, 6);
    assertThat(loaded.graph().edgeTargets().toArray())
        .containsExactly(1, 2, 3, 6, 4, 5, 2, 1, 7, 3);
  }

  @Test
  void optionThatMatchesNothingSuggestsWhatWould() {
    assertThat(load(MAP, "references=nd@rfe>node,member@ref>wya").problems())
        .anyMatch(problem -> problem.endsWith("Did you mean 'nd@ref'?"))
        .anyMatch(problem -> problem.endsWith("Did you mean 'way'?"));
  }

  @Test
  void eachDocumentOfAFolderHasItsOwnIds() {
    Loaded.write(folder, "b.xml", "<r><b id='x'/><u to='x'/><u to='x'/></r>");
    Loaded.write(folder, "a.xml", "<r><a id='x'/><a id='y'/><u to='x'/></r>");
    Loaded.write(folder, "sub/c.xml", "<r><u to='y'/></r>");
    Loaded loaded = Loaded.from(folder);
    assertThat(loaded.graph().nodesWithId("x")).containsExactly(1, 5);
    assertThat(loaded.graph().edgeTargets().toArray())
        .containsExactly(1, 2, 3, 1, 5, 6, 7, 5, 5, 9);
    assertThat(loaded.graph().problems()).singleElement().asString().contains("c.xml:1: reference");
  }

  private Loaded load(String xml, String... options) {
    return Loaded.from(Loaded.write(folder, "doc.xml", xml), options);
  }
}
