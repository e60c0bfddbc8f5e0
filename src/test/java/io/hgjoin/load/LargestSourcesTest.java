package io.hgjoin.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.resource.SourceLimit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** The limits on nodes, edges, an XSD, a DTD and xz: a source at one loads, and one past it not. */
@Isolated("It lowers two limits.")
class LargestSourcesTest {
  @TempDir Path folder;

  /** No test's heap holds a billion nodes, so the limit comes down to the source. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NODES | 4 | a.xml | <r><a/><a/><a/></r>
          EDGES | 3 | a.xml | <r><a/><a/><a/></r>
          EDGES | 3 | a.xml | <r><a id="x"/><a ref="x"/></r>
          NODES | 4 | a.csv | from,to\\na,b\\nc,d
          EDGES | 2 | a.csv | from,to\\na,b\\nb,a
          """)
  void nodesAndEdges(SourceLimit limit, int count, String name, String text) throws Exception {
    Path source = Loaded.write(folder, name, text.translateEscapes());
    int real = limit.most();
    Field most = SourceLimit.class.getDeclaredField("most");
    most.setAccessible(true);
    try {
      most.setInt(limit, count);
      assertThat(Loaded.from(source).graph().nodeCount()).isPositive();
      most.setInt(limit, count - 1);
      assertRefused(
          source, "past the limit of " + (count - 1) + " " + limit.name().toLowerCase(Locale.ROOT));
    } finally {
      most.setInt(limit, real);
    }
  }

  @Test
  void elementsOfAnXsd() {
    Path source = Loaded.write(folder, "a.xml", "<r/>");
    int most = SourceLimit.SCHEMA_SIZE.most();
    assertThat(Loaded.from(source, "xsd=" + xsd(most)).graph().nodeCount()).isOne();
    assertThatThrownBy(() -> Loaded.from(source, "xsd=" + xsd(most + 2)))
        .hasMessageContaining("a.xsd")
        .hasMessageContaining("past the limit of 200,000 elements in an XSD");
  }

  private Path xsd(int elements) {
    return Loaded.write(
        folder,
        "a.xsd",
        "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='r'><complexType><choice>"
            + "<any/>".repeat(elements - 4)
            + "</choice></complexType></element></schema>");
  }

  @Test
  void charactersOfADtd() {
    Path source = Loaded.write(folder, "a.xml", "<!DOCTYPE r SYSTEM 'a.dtd'><r/>");
    Loaded.write(folder, "a.dtd", " ".repeat(8 << 20));
    assertThat(Loaded.from(source).graph().nodeCount()).isOne();
    Loaded.write(folder, "a.dtd", " ".repeat((8 << 20) + 1));
    assertRefused(source, "a.dtd is past the limit of 8,388,608 characters in one file of a DTD");
  }

  @Test
  void packedDtdIsNotTakenForABomb() throws IOException {
    StringBuilder dtd = new StringBuilder();
    for (int i = 0; dtd.length() <= 8 << 20; i++) {
      dtd.append("<!-- ").append(i).append(" -->").append(" ".repeat(100));
    }
    Loaded.write(folder, "a.dtd.gz", CompressionTest.pack("gz", dtd.toString()));
    assertRefused(
        Loaded.write(folder, "a.xml", "<!DOCTYPE r SYSTEM 'a.dtd.gz'><r/>"), "one file of a DTD");
  }

  @Test
  void memoryOfXz() throws IOException {
    assertThat(Loaded.from(xz(96)).graph().nodeCount()).isOne();
    assertRefused(xz(128), "limit of 100 MB of memory to unpack an xz file");
  }

  /** Packing with a large dictionary takes gigabytes, so only the header is made to ask for one. */
  private Path xz(int dictionaryMegabytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new XZOutputStream(packed, new LZMA2Options(0))) {
      out.write("<r/>".getBytes(UTF_8));
    }
    ByteBuffer file = ByteBuffer.wrap(packed.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    // The block's header is bytes 12 to 23: its fifth holds the size, and its last four a CRC.
    file.put(16, (byte) (dictionaryMegabytes == 96 ? 29 : 30));
    CRC32 crc = new CRC32();
    crc.update(file.array(), 12, 8);
    file.putInt(20, (int) crc.getValue());
    return Loaded.write(folder, "a.xml.xz", file.array());
  }

  private static void assertRefused(Path source, String reason) {
    assertThatThrownBy(() -> Loaded.from(source))
        .isInstanceOf(HgJoinException.class)
        .hasMessageStartingWith(source.toString())
        .hasMessageContaining(reason);
  }
}
