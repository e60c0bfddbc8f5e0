package io.hgjoin.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Text in any encoding gives the same values. */
class EncodingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-16LE,false",
    "UTF-16BE,false"
  })
  void unicodeNeedsNoOptionWhateverIsDeclared(String charset, boolean hasMark) {
    String mark = hasMark ? "\uFEFF" : "";
    Loaded table = load("e.csv", mark + "to,from\nZoë,😀", charset);
    assertThat(table.edges()).containsExactly("😀 edge Zoë");
    Loaded xml = load("d.xml", mark + "<?xml version='1.0' encoding='UTF-8'?><r>Zoë</r>", charset);
    assertThat(xml.values("r", "text")).containsExactly("Zoë");
    assertThat(table.problems()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Zoë paid 5 € for “crème brûlée”",
    "windows-1252, é",
    "windows-1251, Съешь же ещё этих мягких французских булок да выпей чаю",
    "Shift_JIS, 私たちは毎日この表を使って仕事をしています",
    "GBK, 我们每天都在这个城市里工作和生活并且学习新的知识",
    "EUC-KR, 우리는 매일 이 도시에서 일하고 생활하며 새로운 것을 배웁니다"
  })
  void legacyCodePageIsDetectedWithAWarning(String charset, String text) {
    Loaded loaded = load("e.csv", "from,to\na," + text, charset);
    assertThat(loaded.values("vertex", "id")).containsExactly("a", text);
    assertThat(loaded.problems()).singleElement().asString().startsWith("2: the text is not UTF-8");
  }

  @Test
  void firstAccentMayComeLate() {
    Loaded loaded = load("e.csv", "from,to\n" + "a,b\n".repeat(100_000) + "a,é", "windows-1252");
    assertThat(loaded.values("vertex", "id")).containsExactly("a", "b", "é");
    assertThat(loaded.problems()).singleElement().asString().contains("100002:", "windows-1252");
  }

  @Test
  void strayByteInUtf8SpoilsNothingElse() {
    String utf8 = new String("ééé".getBytes(Charset.forName("UTF-8")), ISO_8859_1);
    Loaded loaded = load("e.csv", "from,to\n" + utf8 + ",ü", "ISO-8859-1");
    assertThat(loaded.edges()).containsExactly("ééé edge ü");
    assertThat(loaded.problems()).hasSize(1);
  }

  @Test
  void statedEncodingIsBelievedAndHeldTo() {
    String xml = "<?xml version='1.0' encoding='ISO-8859-2'?><r>Łódź</r>";
    assertThat(load("d.xml", xml, "ISO-8859-2").values("r", "text")).containsExactly("Łódź");
    Loaded table = load("e.csv", "from,to\na,Łódź", "windows-1250", "encoding=cp1250");
    assertThat(table.edges()).containsExactly("a edge Łódź");
    assertThat(table.problems()).isEmpty();
    assertThatThrownBy(() -> load("e.csv", "from,to\na,é", "windows-1252", "encoding=utf-8"))
        .hasMessageContaining("e.csv:2: the text is not valid UTF-8");
  }

  private Loaded load(String name, String text, String charset, String... options) {
    return Loaded.from(
        Loaded.write(folder, name, text.getBytes(Charset.forName(charset))), options);
  }
}
