package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a DTD declares, and what a document may not make the reader open. */
class DtdTest {
  private static final String DTD =
      "<!ATTLIST a key ID #REQUIRED to IDREFS #IMPLIED note CDATA 'none'><!ENTITY co 'A &amp; B'>";
  private static final String BODY =
      "<r><a key='x' to='y\n\t z\r\nx' note='y'>&co;</a><a key='y'/><a key='z'/></r>";

  @TempDir Path folder;

  @Test
  void internalSubsetDecidesAndIdrefsMaySpanLines() {
    assertDeclared(load("<!DOCTYPE r [" + DTD + "]>" + BODY));
  }

  @Test
  void dtdBesideTheFileMayIncludeOthersBelow() {
    Loaded.write(folder, "in/my dtd/main.dtd", "<!ENTITY % more SYSTEM 'more.ent'>%more;");
    Loaded.write(folder, "in/my dtd/more.ent", DTD);
    assertDeclared(load("<!DOCTYPE r PUBLIC '-//x'\n'my dtd/main.dtd'>" + BODY));
  }

  @Test
  void optionNamesADtdAnywhere() {
    String option = "dtd=" + Loaded.write(folder, "elsewhere/r.dtd", DTD);
    assertDeclared(load("<?xml version='1.0'?>" + BODY, option));
    assertDeclared(load("<!DOCTYPE r []>" + BODY, option));
    assertDeclared(load("<!DOCTYPE r SYSTEM 'gone.dtd'>" + BODY, option));
    assertThatThrownBy(() -> load(BODY, "dtd=gone.dtd")).hasMessageContaining("gone.dtd: no such");
  }

  @Test
  void missingDtdLeavesEntitiesPrefixesAndInferenceWorking() {
    Loaded loaded =
        load(
            """
            <!DOCTYPE r SYSTEM "urn:no such:dtd">
            <r id="r" t="&quot;&nbsp;"><a xlink:href="#r">a&mdash;&ccaron;&LT;&mine;</a></r>""");
    assertThat(loaded.values("a", "text")).containsExactly("a—č<&mine;");
    assertThat(loaded.values("r", "t")).containsExactly("\"\u00a0");
    assertThat(loaded.references()).containsExactly("a @href r");
    assertThat(loaded.problems()).hasSize(2).anyMatch(p -> p.startsWith("2: entity &mine;"));
  }

  @Test
  void dtdOutsideTheFolderIsSkippedEvenThroughALink() throws IOException {
    Path outside = Loaded.write(folder, "outside.dtd", "<!ENTITY s 'secret'>");
    Files.createSymbolicLink(Files.createDirectory(folder.resolve("in")).resolve("l.dtd"), outside);
    for (Object address : new Object[] {"../outside.dtd", outside, outside.toUri(), "l.dtd"}) {
      Loaded loaded = load("<!DOCTYPE r SYSTEM '" + address + "'><r>&s;</r>");
      assertThat(loaded.values("r", "text")).containsExactly("&s;");
      assertThat(loaded.problems()).anyMatch(problem -> problem.contains("was skipped"));
    }
  }

  @Test
  void externalEntityIsNeverRead() {
    Loaded.write(folder, "in/secret.txt", "secret");
    Loaded loaded = load("<!DOCTYPE r [<!ENTITY s SYSTEM 'secret.txt'>]><r>(&s;)</r>");
    assertThat(loaded.values("r", "text")).containsExactly("()");
    assertThat(loaded.problems()).containsExactly("1: entity &s; is external, so it was left out.");
  }

  @Test
  void noDocumentOpensAConnection() throws IOException {
    try (ServerSocketChannel server = ServerSocketChannel.open()) {
      server.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
      server.configureBlocking(false);
      String xml =
          """
          <!DOCTYPE r SYSTEM "URL" [<!ENTITY e SYSTEM "URL"><!ENTITY % p SYSTEM "URL">%p; %q;]>
          <r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
             xsi:noNamespaceSchemaLocation="URL">&e;<xi:include href="URL"/></r>""";
      Loaded loaded =
          load(xml.replace("URL", "http://127.0.0.1:" + server.socket().getLocalPort()));
      assertThat(loaded.graph().nodeCount()).isEqualTo(2);
      assertThat(server.accept()).isNull();
    }
  }

  @Test
  void entitiesMayHoldElementsAndOtherEntities() {
    Loaded loaded =
        load(
            """
            <!DOCTYPE r [<!ENTITY q '"'><!ENTITY e "<a id='x' t='&q;'>&q;</a>">]>
            <r>&e;
            &e;</r>""");
    assertThat(loaded.values("a", "t")).containsExactly("\"", "\"");
    assertThat(loaded.problems()).singleElement().asString().startsWith("3: id \"x\" is repeated");
  }

  @Test
  void brokenDtdIsNamed() {
    Loaded.write(folder, "in/r.dtd", "\n\n<!ATTLIST a b NONSENSE>");
    assertThatThrownBy(() -> load("<!DOCTYPE r SYSTEM 'r.dtd'><r/>"))
        .hasMessageContaining("r.dtd:3: malformed XML");
  }

  private static void assertDeclared(Loaded loaded) {
    assertThat(loaded.references()).containsExactly("x @to y", "x @to z", "x @to x");
    assertThat(loaded.rules()).containsExactly("a@to DTD 3/3");
    assertThat(loaded.values("a", "note")).containsExactly("y", "none", "none");
    assertThat(loaded.values("a", "text")).containsExactly("A & B", null, null);
    assertThat(loaded.problems()).isEmpty();
  }

  private Loaded load(String xml, String... options) {
    return Loaded.from(Loaded.write(folder, "in/doc.xml", xml), options);
  }
}
