package io.hgjoin.open;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.store.IndexFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A saved index is no more open than what it was made from. */
@DisabledOnOs(OS.WINDOWS)
class SourcePrivacyTest {
  @TempDir Path folder;

  private Path write(String name, String text, String mode) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
  }

  private String save(Path source, String name) throws IOException {
    try (OpenGraph graph = OpenGraph.open(source, Map.of(), 1, LoadProgress.NONE)) {
      graph.save(folder.resolve(name), List.of(), IndexFile.Progress.NONE);
    }
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(name)));
  }

  @ParameterizedTest
  @CsvSource({
    "rw-------, rw-rw-r--, rw-------",
    "r--r-----, rw-rw-r--, rw-rw----",
    "rw-r--r--, rw-rw-r--, rw-rw-r--",
    "rw-r--r--, rw-------, rw-------"
  })
  void replacedIndexIsAsOpenAsBothAllow(String source, String old, String saved)
      throws IOException {
    write("a.hgj", "", old);
    assertThat(save(write("a.xml", "<a/>", source), "a.hgj")).isEqualTo(saved);
  }

  @Test
  void indexOfAPublicSourceIsLikeAnyNewFile() throws IOException {
    assertThat(save(write("a.xml", "<a/>", "rw-r--r--"), "a.hgj"))
        .isEqualTo(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(Files.createFile(folder.resolve("new")))));
  }

  @Test
  void onePrivateFileOrFolderOrIndexIsEnough() throws IOException {
    write("a.dtd", "<!ELEMENT a EMPTY>", "rw-------");
    Path document = write("a.xml", "<!DOCTYPE a SYSTEM 'a.dtd'><a/>", "rw-r--r--");
    assertThat(save(document, "a.hgj")).isEqualTo("rw-------");
    assertThat(save(folder.resolve("a.hgj"), "b.hgj")).isEqualTo("rw-------");

    Path tables = Files.createDirectory(folder.resolve("tables"));
    write("tables/edges.csv", "from,to\na,b\n", "rw-r--r--");
    Files.setPosixFilePermissions(tables, PosixFilePermissions.fromString("rwx------"));
    assertThat(save(tables, "c.hgj")).isEqualTo("rw-------");
  }
}
