package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.graph.HgJoinException;
import java.math.BigDecimal;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The nodes, nesting and columns that an XML document gives. */
class XmlTablesTest {
  @TempDir Path folder;

  @Test
  void everyElementIsANodeUnderItsLocalName() {
    Loaded loaded = load("<x:a xmlns:x='urn:x'><b><x:c/></b><c/></x:a>");
    assertThat(loaded.nodes()).containsExactly("a:null", "b:null", "c:null", "c:null");
    assertThat(loaded.edges()).containsExactly("a b b", "a c c", "b c c");
    assertThat(loaded.columns("a")).containsExactly("text VARCHAR");
  }

  @Test
  void columnsAreAttributesThenTextChildrenThenText() {
    Loaded loaded =
        load(
            """
            <r>
              <p><name> Ada </name><name>Second</name><age>36</age><home><city>X</city></home></p>
              <p node="n" text="t" age="7"><name/><text>own</text></p>
            </r>""");
    assertThat(loaded.columns("p"))
        .containsExactly(
            "@node VARCHAR", "@text VARCHAR", "age BIGINT", "name VARCHAR", "text VARCHAR");
    assertThat(loaded.values("p", "name")).containsExactly("Ada", null);
    assertThat(loaded.values("p", "age")).containsExactly(null, 7L);
    assertThat(loaded.values("age", "text")).containsExactly(36L);
  }

  @Test
  void textIsAllThatIsInsideButNullWithoutTextOfItsOwn() {
    Loaded loaded = load("<r> <p> <b>é 😀</b> and <![CDATA[<i>]]> <b>x </b> </p> </r>");
    assertThat(loaded.values("p", "text")).containsExactly("é 😀 and <i> x");
    assertThat(loaded.values("r", "text")).containsExactly((Object) null);
  }

  @Test
  void longTextKeepsEverySurrogatePair() {
    String text = "a😀".repeat(100_000);
    assertThat(load("<r>" + text + "</r>").values("r", "text")).containsExactly(text);
  }

  @Test
  void onlyPlainNumbersAreNumbers() {
    String xml = "<r><v a='1' b='1.50' c='1e3' d='007' e='1,5'/><v a='-2' b='3' c='2' d='1'/></r>";
    Loaded loaded = load(xml);
    assertThat(loaded.columns("v"))
        .startsWith("a BIGINT", "b DECIMAL", "c DOUBLE", "d VARCHAR", "e VARCHAR");
    assertThat(loaded.values("v", "b"))
        .containsExactly(new BigDecimal("1.50"), new BigDecimal("3.00"));
    assertThat(load(xml, "types=text").values("v", "a")).containsExactly("1", "-2");
  }

  @Test
  void attributeKeepsItsPrefixOnlyWhereTwoWouldClash() {
    Loaded loaded =
        load("<r xmlns:l='u' xmlns:m='u'><a l:href='1' type='t' l:type='u'/><a m:href='2'/></r>");
    assertThat(loaded.columns("a"))
        .containsExactly("href BIGINT", "type VARCHAR", "l:type VARCHAR", "text VARCHAR");
    assertThat(loaded.values("a", "href")).containsExactly(1L, 2L);
  }

  @Test
  void nestingOfAHundredThousandOverflowsNoStack() {
    Loaded loaded = load("<a>\n".repeat(100_000) + "x</a>".repeat(100_000));
    assertThat(loaded.graph().nodeCount()).isEqualTo(100_000);
    assertThat(loaded.graph().edgeCount()).isEqualTo(99_999);
    assertThat(loaded.graph().tags().get(0).columns().get(1).get(99_998)).isEqualTo("xx");
  }

  @Test
  void blankLinesAndCommentsMayPrecedeTheDeclaration() {
    Loaded loaded =
        load("\n\n<!-- saved -->\n<?xml version='1.0'?>\n<r><a id='x'/>\n<a id='x'/></r>");
    assertThat(loaded.problems())
        .containsExactly("6: id \"x\" is repeated; the a on line 5 keeps it.");
  }

  @Test
  void malformedXmlNamesTheFileAndLine() {
    assertThatThrownBy(() -> load("<a>\n<b>\n</a>"))
        .isInstanceOf(HgJoinException.class)
        .hasMessageContaining("doc.xml:3: malformed XML: Unexpected close tag </a>")
        .hasMessageNotContaining("\n");
    assertThatThrownBy(() -> load("<a/>\n<a/>")).hasMessageContaining("doc.xml:2: malformed XML");
    assertThatThrownBy(() -> load("<a>&nbsp;</a>")).hasMessageContaining("nbsp");
  }

  @Test
  void missingFileSuggestsItsNeighbour() {
    Loaded.write(folder, "orders.xml", "<a/>");
    assertThatThrownBy(() -> Loaded.from(folder.resolve("order.xml")))
        .isInstanceOf(HgJoinException.class)
        .hasMessageEndingWith("order.xml: no such file or folder. Did you mean 'orders.xml'?");
  }

  private Loaded load(String xml, String... options) {
    return Loaded.from(Loaded.write(folder, "doc.xml", xml), options);
  }
}
