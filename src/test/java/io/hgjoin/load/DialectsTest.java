package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The XML dialects, each told by its content alone. */
class DialectsTest {
  private static final String PROCESS =
      """
      <b:definitions xmlns:b="http://www.omg.org/spec/BPMN/20100524/MODEL" xmlns:my="urn:my">
        <b:task id="pack" default="f"><b:outgoing>f</b:outgoing></b:task><b:task id="ship"/>
        <b:boundaryEvent id="late" attachedToRef="my:pack"/>
        <b:sequenceFlow id="f" sourceRef="pack" targetRef="ship"/>
        <b:messageFlow id="m" sourceRef="my:ship" targetRef="my:pack"/>
        <b:association id="note" sourceRef="ship" targetRef="late"/>
      </b:definitions>""";

  @TempDir Path folder;

  @Test
  void bpmnFollowsFlowsAndBoundaryEventsAlone() {
    assertThat(load(PROCESS).references())
        .containsExactlyInAnyOrder(
            "pack @sourceRef f",
            "f @targetRef ship",
            "ship @sourceRef m",
            "m @targetRef pack",
            "pack @attachedToRef late");
  }

  @Test
  void optionsAddToADialectOrOverrideItsDetection() {
    assertThat(load(PROCESS, "references=task@default").references()).hasSize(6);
    assertThat(load(PROCESS, "format=xml").references()).contains("f @sourceRef pack");
    assertThatThrownBy(() -> load(PROCESS, "format=gexf"))
        .hasMessageContaining("doc.xml:1: the root element 'definitions' is not gexf");
    assertThat(load(PROCESS, "header=true").problems())
        .containsExactly(
            "0: option 'header' is for the formats [edges, tables, parents, matrix, adjacency], and this is [bpmn].");
  }

  @Test
  void cycloneDxJoinsComponentsThroughNestedDependencies() {
    Loaded loaded =
        load(
            """
            <bom xmlns="http://cyclonedx.org/schema/bom/1.6">
              <component bom-ref="my app"/><component bom-ref="2"/><service bom-ref="s" id="x"/>
              <dependencies>
                <dependency ref="my app">
                  <dependency ref="2"><dependency ref="s"/></dependency>
                  <dependency ref="2 s"/><provides ref="s"/>
                </dependency>
              </dependencies>
            </bom>""");
    assertThat(loaded.references()).containsExactly("my app dependsOn 2", "2 dependsOn s");
    assertThat(loaded.problems()).containsExactly("6: reference ref=\"2 s\" names no id.");
  }

  @Test
  void graphMlNestsGraphsAndLetsEachEdgeChooseItsDirection() {
    Loaded loaded =
        load(
            """
            <graphml><graph edgedefault="undirected">
              <edge source="a" target="c"/>
              <node id="a"><port name="p"/>
                <graph edgedefault="directed">
                  <node id="b"/><edge source="b" target="a"/>
                  <edge source="b" target="c" directed="false"/>
                </graph>
              </node>
              <node id="c"/><node id="c"/>
              <edge source="c" target="c"/><edge source="a" target="b" directed="true"/>
              <edge source="a" target="gone"/>
              <hyperedge><endpoint node="a"/></hyperedge>
            </graph></graphml>""");
    assertThat(loaded.nodes()).containsExactly("vertex:a", "vertex:b", "vertex:c", "vertex:null");
    assertThat(loaded.edges())
        .containsExactlyInAnyOrder(
            "a edge c", "c edge a", "b edge a", "b edge c", "c edge b", "c edge c", "a edge b");
    assertThat(loaded.problems()).map(p -> p.substring(0, 2)).containsExactly("9:", "11", "12");
  }

  @Test
  void graphMlKeysGiveColumnsTypesDefaultsAndLabels() {
    Loaded loaded =
        load(
            """
            <graphml>
              <key id="v" for="node" attr.name="labelV"/><key id="e" for="edge" attr.name="labelE"/>
              <key id="z" for="node" attr.name="zip" attr.type="string"/>
              <key id="i" for="node" attr.name="id" attr.type="boolean"/>
              <key id="w" attr.name="weight" attr.type="double"><default>1</default></key>
              <graph edgedefault="directed"><data key="w">9</data>
                <node id="1"><data key="z">10115</data><data key="v">town</data></node>
                <node id="2"><data key="v">town</data><data key="w">2.5</data>
                  <data key="i">True</data></node>
                <node id="3" labels=":Port:Hub"><data key="w">heavy</data></node>
                <edge source="1" target="2"><data key="e">road</data></edge>
                <edge source="2" target="3" label="rail"><data key="w">4</data></edge>
              </graph>
            </graphml>""");
    assertThat(loaded.nodes()).containsExactly("town:1", "town:2", "Port:3");
    assertThat(loaded.columns("town"))
        .containsExactly("id BIGINT", "zip VARCHAR", "@id BOOLEAN", "weight DOUBLE");
    assertThat(loaded.values("town", "weight")).containsExactly(1.0, 2.5);
    assertThat(loaded.values("Port", "labels")).containsExactly("Port;Hub");
    assertThat(loaded.edges()).containsExactly("1 road 2", "2 rail 3");
    assertThat(loaded.values("edges", "weight")).containsExactly(1.0, 4.0);
    assertThat(loaded.problems()).singleElement().asString().contains("\"heavy\" is no DOUBLE");
  }

  @Test
  void yedDrawingsGiveOnlyTheirCaptions() {
    Loaded loaded =
        load(
            """
            <graphml><key id="d" for="node" yfiles.type="nodegraphics"/><graph>
              <node id="n"><data key="d"><y:Shape><y:NodeLabel>Mill</y:NodeLabel></y:Shape></data>
              </node>
            </graph></graphml>""");
    assertThat(loaded.columns("vertex")).containsExactly("id VARCHAR", "label VARCHAR");
    assertThat(loaded.values("vertex", "label")).containsExactly("Mill");
  }

  @Test
  void gexfIsUndirectedUnlessItSaysOtherwise() {
    String gexf =
        """
        <gexf><graph>
          <attributes class="node">
            <attribute id="0" title="size" type="integer"><default>5</default></attribute>
          </attributes>
          <attributes class="edge"><attribute id="0" title="paved" type="boolean"/></attributes>
          <nodes>
            <node id="a" label="A"><nodes>
              <node id="b"><attvalues><attvalue for="0" value="7"/></attvalues></node>
            </nodes></node>
            <node id="c"/>
          </nodes>
          <edges>
            <edge source="a" target="b"><attvalues><attvalue for="0" value="true"/></attvalues></edge>
            <edge source="b" target="c" type="directed" label="feeds" weight="2"/>
          </edges>
        </graph></gexf>""";
    Loaded loaded = load(gexf);
    assertThat(loaded.edges()).containsExactly("a edge b", "b edge a", "b feeds c");
    assertThat(loaded.values("vertex", "size")).containsExactly(5L, 7L, 5L);
    assertThat(loaded.values("vertex", "label")).containsExactly("A", null, null);
    assertThat(loaded.values("edges", "paved")).containsExactly(true, true, null);
    assertThat(loaded.values("edges", "weight")).containsExactly(null, null, 2L);
    assertThat(load(gexf.replace("<graph>", "<graph defaultedgetype='directed'>")).edges())
        .hasSize(2);
    assertThat(load(gexf.replace("\"directed\"", "\"mutual\"")).edges()).hasSize(4);
  }

  private Loaded load(String xml, String... options) {
    return Loaded.from(Loaded.write(folder, "doc.xml", xml), options);
  }
}
