package io.hgjoin.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.testing.DenseDag;
import io.hgjoin.testing.Jvm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A writer in a process of its own fails half way, and the old file stays whole. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "uses sh and POSIX permissions")
class InterruptedWriteTest {
  @TempDir Path folder;
  private Path path;
  private byte[] old;

  /** Saves a graph of a megabyte or more, and waits for its input to end after each block. */
  static final class Writer {
    public static void main(String[] args) {
      GraphIndex index = GraphIndex.of(DenseDag.of(new Random(1), 20_000, 1));
      try {
        IndexFile.write(Path.of(args[0]), index, Provenance.NONE, List.of(), Writer::pause);
      } catch (HgJoinException e) {
        System.out.println(e.getMessage());
      }
    }

    private static void pause(long written, long total) {
      System.out.println("writing");
      try {
        System.in.readAllBytes();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @BeforeEach
  void saveOldFile() throws IOException {
    path = folder.resolve("graph.hgj");
    Railway.save(path);
    old = Files.readAllBytes(path);
  }

  @Test
  void killLeavesTheOldFileAndADraftThatTheNextWriterRemoves() throws Exception {
    Process writer = start("unlimited");
    try {
      assertThat(writer.inputReader().readLine()).isEqualTo("writing");
      Railway.save(path);
      assertThat(folder.toFile().list()).as("a running writer keeps its draft").hasSize(2);
    } finally {
      writer.toHandle().destroyForcibly();
      writer.waitFor();
    }
    assertThat(path).hasBinaryContent(old);
    assertThat(folder.toFile().list()).hasSize(2);
    Railway.save(path);
    assertThat(folder.toFile().list()).containsExactly("graph.hgj");
  }

  @Test
  void lackOfSpaceLeavesTheOldFileAndNoDraft() throws Exception {
    Process writer = start("300");
    writer.getOutputStream().close();
    assertThat(writer.inputReader().lines().toList())
        .last()
        .asString()
        .contains("graph.hgj: cannot be written", "Nothing was replaced");
    writer.waitFor();
    assertThat(path).hasBinaryContent(old);
    assertThat(folder.toFile().list()).containsExactly("graph.hgj");
  }

  @Test
  void replacingKeepsALinkAndThePermissions() throws IOException {
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("latest.hgj"), path);
    Railway.save(link);
    assertThat(link).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
        .isEqualTo("rw-------");
  }

  /** The limit is on the size of a file, in the shell's blocks: a full disk for one process. */
  private Process start(String limit) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f " + limit + " && exec \"$@\"", "sh"));
    command.addAll(Jvm.command("64m", Writer.class, path.toString()));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }
}
