package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import com.code_intelligence.jazzer.junit.DictionaryEntries;
import com.code_intelligence.jazzer.junit.FuzzTest;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.LoadOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Jazzer's targets: whatever the input, a load gives a graph that can be read, or an error fit for
 * a user. Run one with {@code JAZZER_FUZZ=1 mvn test -Dquick -Dtest='LoadFuzz#table'}.
 */
class LoadFuzz {
  private static final String DURATION = "45s";

  @TempDir static Path folder;

  @DictionaryEntries({"/text()", "@", "^", ">", ",", "utf-8", "tab", "true"})
  @FuzzTest(maxDuration = DURATION)
  void options(FuzzedDataProvider data) {
    Map<String, String> values =
        Map.of(data.pickValue(LoadOptions.KEYS), data.consumeRemainingAsString());
    try {
      assertThat(LoadOptions.parse(values)).isEqualTo(LoadOptions.parse(values));
    } catch (HgJoinException e) {
      assertThat(e).hasMessageContaining("for option");
    }
  }

  @MethodSource("tables")
  @DictionaryEntries({
    ":ID",
    ":START_ID",
    ":END_ID",
    ":LABEL",
    ":IGNORE",
    "~id",
    "~from",
    ":date",
    "sep="
  })
  @FuzzTest(maxDuration = DURATION)
  void table(byte[] bytes) {
    load(Loaded.write(folder, "edges.txt", bytes));
    Loaded.write(folder, "tables/person.csv", "id,name\n1,a");
    load(Loaded.write(folder, "tables/other.csv", bytes).getParent());
  }

  @MethodSource("documents")
  @FuzzTest(maxDuration = DURATION)
  void xml(byte[] bytes) {
    load(Loaded.write(folder, "doc.xml", bytes));
  }

  @MethodSource("schemas")
  @FuzzTest(maxDuration = DURATION)
  void xsd(byte[] bytes) {
    Path document = Loaded.write(folder, "typed.xml", "<r><a k='x' to='x'><b>x</b></a></r>");
    load(document, "xsd=" + Loaded.write(folder, "schema.xsd", bytes));
  }

  @MethodSource("definitions")
  @FuzzTest(maxDuration = DURATION)
  void definition(byte[] bytes) {
    // A made-up URL must never be dialled.
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (!text.contains("jdbc")
        && !text.contains("\\u")
        && !text.contains("/")
        && !text.contains("\0")) {
      Loaded.write(folder, "t.csv", "id,up,x:IGNORE\n1,,a\n2,1,b");
      load(Loaded.write(folder, "g.graph.json", text));
    }
  }

  static Stream<byte[]> tables() {
    return seeds(
        "# c\n1 2\n2 3",
        "Title\n\nfrom;to;type\n\"a\";b;c",
        "k:ID(S){label:T},d:datetime,n:int,f:double,:LABEL\n1,2020-01-01T00:00Z,1,1e3,A;B",
        ":START_ID,:END_ID,:TYPE\n1,1,t",
        "Person.id|email\n1|x");
  }

  static Stream<byte[]> documents() {
    return seeds(
        "\n<?xml version='1.0' encoding='latin1'?><!DOCTYPE r SYSTEM 'x' [<!ENTITY e '<a/>'>"
            + "<!ENTITY % p ''>%p;<!ATTLIST r i ID #IMPLIED t IDREFS 'x'>]><r i='x'>&e;&nbsp;</r>",
        "<r xmlns:p='u'><a id='x' p:to='url(#x) p:x'>t<b>1.5</b></a></r>",
        "<graphml><key id='k' attr.name='labels' attr.type='int'><default>1</default></key><graph>"
            + "<node id='a'><data key='k'>2</data></node><edge source='a' target='a'/></graph></graphml>",
        "<gexf><attribute id='0' type='date'/><node id='a'><attvalue for='0' value='1'/></node></gexf>");
  }

  static Stream<byte[]> schemas() {
    return seeds(
        "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='a' type='t'>"
            + "<key name='k'><selector xpath='.//a|b'/><field xpath='@k'/></key>"
            + "<keyref name='r' refer='k'><selector xpath='*'/><field xpath='b'/></keyref></element>"
            + "<complexType name='t'><attribute name='to' type='IDREF'/></complexType></schema>");
  }

  static Stream<byte[]> definitions() {
    return seeds(
        """
        {"nodes": [{"file": "t.csv", "key": ["id"], "label": "up",
          "references": ["up", {"column": "up", "table": "t", "reversed": true}]}],
         "edges": {"file": "t.csv", "source": "id", "target": "up", "sourceTable": "t"}}""");
  }

  private static Stream<byte[]> seeds(String... texts) {
    return Stream.of(texts).map(text -> text.getBytes(StandardCharsets.UTF_8));
  }

  private static void load(Path source, String... options) {
    try {
      assertThat(Loaded.from(source, options).everything()).isNotEmpty();
    } catch (HgJoinException e) {
      assertThat(e).hasMessageNotContaining("Exception").hasMessageNotContaining("heap");
    }
  }
}
