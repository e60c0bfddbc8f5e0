package io.hgjoin.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.LoadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Packed files give the graph of what they hold. */
class CompressionTest {
  private static final String CHAIN =
      IntStream.range(0, 40_000)
          .mapToObj(i -> i + " " + (i + 1) + "\n")
          .collect(Collectors.joining());

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"gz", "xz", "bzip2"})
  void everyMemberOfAPackedFileIsRead(String method) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(pack(method, CHAIN));
    joined.write(pack(method, "x y\n"));
    Loaded loaded = Loaded.from(Loaded.write(folder, "edges.bin", joined.toByteArray()));
    assertThat(loaded.graph().edgeCount()).isEqualTo(40_001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "xz", "bzip2"})
  void fileThatIsCutShortIsRefused(String method) throws IOException {
    byte[] whole = pack(method, CHAIN);
    Path cut = Loaded.write(folder, "edges.txt", Arrays.copyOf(whole, whole.length - 20));
    assertThatThrownBy(() -> Loaded.from(cut))
        .isInstanceOf(HgJoinException.class)
        .hasMessageContaining("edges.txt: ");
  }

  @Test
  void zipIsAFolder() throws IOException {
    Path tables =
        zip(
            folder,
            "g/nodes.csv",
            "id\na\nb",
            "g/edges.csv",
            "from,to\na,b",
            "__MACOSX/x.csv",
            "?");
    assertThat(Loaded.from(tables).edges()).containsExactly("a edges b");
    Path xml =
        zip(
            folder,
            "d.xml",
            "<!DOCTYPE r SYSTEM 'r.dtd'><r k='1' to='1'/>",
            "r.dtd",
            "<!ATTLIST r k ID #IMPLIED to IDREF #IMPLIED>");
    assertThat(Loaded.from(xml).edges()).containsExactly("1 @to 1");
    assertThatThrownBy(() -> Loaded.from(zip(folder, "../up.xml", "<a/>")))
        .hasMessageContaining("leads out of the archive");
  }

  @Test
  void progressRisesToTheSizeOnDisk() throws IOException {
    Path file = Loaded.write(folder, "edges.txt.gz", pack("gz", CHAIN));
    long size = Files.size(file);
    List<Long> heard = new ArrayList<>();
    Loader.load(
        file,
        LoadOptions.DEFAULT,
        2,
        (read, total) -> {
          assertThat(total).isEqualTo(size);
          heard.add(read);
        });
    assertThat(heard).isSorted().endsWith(size);
  }

  static byte[] pack(String method, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(method, bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  static Path zip(Path folder, String... namesAndTexts) throws IOException {
    Path file = Files.createTempFile(folder, "graph", ".zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        out.putNextEntry(new ZipEntry(namesAndTexts[i]));
        out.write(namesAndTexts[i + 1].getBytes(UTF_8));
      }
    }
    return file;
  }
}
