package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ids and references that an XSD declares, by type or by constraint. */
class XsdTest {
  @TempDir Path folder;

  @Test
  void typesAreFollowedThroughDerivationsGroupsAndIncludes() {
    schema(
        "parts/types.xsd",
        """
        <xs:simpleType name="refs"><xs:list itemType="xs:IDREF"/></xs:simpleType>
        <xs:simpleType name="IDREF"><xs:restriction base="xs:string"/></xs:simpleType>
        <xs:attribute name="uses" type="refs"/>
        <xs:attributeGroup name="keyed"><xs:attribute name="key" type="xs:ID"/></xs:attributeGroup>
        <xs:complexType name="base">
          <xs:attributeGroup ref="keyed"/><xs:attribute name="note" type="IDREF"/>
        </xs:complexType>""");
    schema(
        "main.xsd",
        """
        <xs:include schemaLocation="parts/types.xsd"/>
        <xs:complexType name="special"><xs:complexContent><xs:extension base="base">
          <xs:sequence><xs:element name="next" type="xs:IDREF"/></xs:sequence>
          <xs:attribute ref="uses"/>
        </xs:extension></xs:complexContent></xs:complexType>
        <xs:element name="part" type="base"/>
        <xs:element name="bolt" substitutionGroup="part"/>""");
    Loaded loaded =
        load(
            """
            <r xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="urn:r main.xsd">
              <part key="a" i:type="special" uses="b c" note="b"><next>c</next></part>
              <part key="b"/><bolt key="c"/>
            </r>""");
    assertThat(loaded.references()).containsExactly("a @uses b", "a @uses c", "next text() c");
    assertThat(loaded.rules()).allMatch(rule -> rule.contains(" XSD "));
  }

  @Test
  void elementsOfOneNameDifferByTheirParent() {
    Path xsd =
        schema(
            "s.xsd",
            """
            <xs:element name="town"><xs:complexType><xs:all>
              <xs:element name="name" type="xs:ID"/></xs:all></xs:complexType></xs:element>
            <xs:element name="trip"><xs:complexType><xs:all>
              <xs:element name="name" type="xs:IDREF"/></xs:all></xs:complexType></xs:element>""");
    Loaded loaded =
        load(
            "<r><town><name>x</name></town><trip><name>x</name></trip><name>x</name></r>",
            "xsd=" + xsd);
    assertThat(loaded.nodes()).contains("town:x");
    assertThat(loaded.references()).containsExactly("name text() x");
  }

  @Test
  void keysAreUniqueOnlyInsideTheElementThatDeclaresThem() {
    Path xsd =
        schema(
            "s.xsd",
            """
            <xs:element name="shop">
              <xs:key name="item"><xs:selector xpath=".//item"/><xs:field xpath="sku"/></xs:key>
              <xs:key name="order"><xs:selector xpath="order"/><xs:field xpath="@no"/></xs:key>
              <xs:keyref name="line" refer="item">
                <xs:selector xpath="order/line"/><xs:field xpath="@sku"/></xs:keyref>
              <xs:keyref name="wide" refer="item">
                <xs:selector xpath="x"/><xs:field xpath="@a"/><xs:field xpath="@b"/></xs:keyref>
            </xs:element>""");
    String shop = "<shop><order no='1'><line sku='1'/></order><item><sku>1</sku></item></shop>";
    Loaded loaded = load("<r>" + shop + shop + "</r>", "xsd=" + xsd);
    assertThat(loaded.graph().edgeTargets().toArray())
        .containsExactly(1, 6, 2, 4, 3, 4, 5, 7, 9, 8, 9, 10);
    assertThat(loaded.problems()).singleElement().asString().contains("keyref 'wide'");
  }

  @Test
  void fileThatIsNoSchemaIsRefused() {
    assertThatThrownBy(() -> load("<r/>", "xsd=" + folder.resolve("doc.xml")))
        .hasMessageContaining("doc.xml:1: not an XSD");
  }

  private Path schema(String name, String body) {
    String root = "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>";
    return Loaded.write(folder, name, root + body + "</xs:schema>");
  }

  private Loaded load(String xml, String... options) {
    return Loaded.from(Loaded.write(folder, "doc.xml", xml), options);
  }
}
