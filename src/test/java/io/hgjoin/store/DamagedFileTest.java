package io.hgjoin.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hgjoin.array.Ints;
import io.hgjoin.array.MappedFile;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.testing.RandomGraphs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A file that is not as it was written gives an error that says so, and never a wrong answer. */
class DamagedFileTest {
  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void name() {
    path = folder.resolve("graph.hgj");
  }

  @Test
  void everyChangedByteOfASmallFileIsNoticed() throws IOException {
    Railway.save(path);
    try (FileChannel channel = FileChannel.open(path, READ, WRITE)) {
      for (int at = 0; at < channel.size(); at++) {
        flip(channel, at);
        assertThat(outcome()).as("byte %d", at).singleElement().asString().contains("damaged");
        flip(channel, at);
      }
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a mapped file cannot be cut")
  void everyShorterLengthIsNoticed() throws IOException {
    Railway.save(path);
    try (FileChannel channel = FileChannel.open(path, WRITE)) {
      for (long size = channel.size() - 1; size >= 0; size--) {
        channel.truncate(size);
        assertThat(outcome()).singleElement().asString().contains("cut short, at " + size);
      }
    }
  }

  @Test
  void changedByteInAnyBlockOfALargeFileGivesAnErrorOrTheRightAnswer() throws IOException {
    Random random = new Random(3);
    GraphIndex index = saveLarge(random);
    List<String> right = Contents.of(index);
    int noticed = 0;
    try (FileChannel channel = FileChannel.open(path, READ, WRITE)) {
      for (long at = 0; at < channel.size(); at += random.nextInt(1 << MappedFile.BLOCK_SHIFT)) {
        flip(channel, at);
        List<String> outcome = outcome();
        if (!outcome.equals(right)) {
          assertThat(outcome).singleElement().asString().contains("graph.hgj", "damaged");
          noticed++;
        }
        flip(channel, at);
      }
    }
    assertThat(noticed).isGreaterThan(10);
  }

  @Test
  void openingChecksOnlyWhatIsRead() throws IOException {
    GraphIndex index = saveLarge(new Random(3));
    try (FileChannel channel = FileChannel.open(path, READ, WRITE)) {
      flip(channel, channel.size() / 2);
    }
    try (IndexFile file = IndexFile.open(path, LabelBudget.DEFAULT)) {
      assertThat(file.index().reaches(0, 1)).isEqualTo(index.reaches(0, 1));
      assertThatThrownBy(() -> Contents.of(file.index()))
          .hasMessageContaining("fails its checksum");
    }
  }

  @Test
  void newerFormatSaysToUpgrade() throws IOException {
    Railway.save(path);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(path)).order(LITTLE_ENDIAN);
    bytes
        .putInt(8, 3)
        .putInt(12, 0)
        .putInt(12, FileHeader.checksum(bytes.array(), 0, FileHeader.SIZE));
    Files.write(path, bytes.array());
    assertThat(outcome())
        .singleElement()
        .asString()
        .contains("is in the newer format 3", "upgrade HGJoin");
  }

  @Test
  void unknownSectionIsSkippedUnlessItIsRequired() throws IOException {
    GraphIndex index = GraphIndex.of(Railway.graph());
    saveWithLaterSection(index, 0);
    assertThat(outcome()).isEqualTo(Contents.of(index));
    path = folder.resolve("required.hgj");
    saveWithLaterSection(index, SectionWriter.REQUIRED);
    assertThat(outcome()).singleElement().asString().contains("section 'later'", "upgrade HGJoin");
  }

  @Test
  void otherFileUnderTheNameSaysThatItIsNoIndex() throws IOException {
    Files.writeString(path, "<graph/>");
    assertThat(outcome()).singleElement().asString().contains("not a saved index");
  }

  private GraphIndex saveLarge(Random random) {
    GraphIndex index = GraphIndex.of(RandomGraphs.of(random, 20_000));
    IndexFile.write(path, index, Provenance.NONE, List.of(), IndexFile.Progress.NONE);
    return index;
  }

  /** Also gives a known section a field more, as a later release may. */
  private void saveWithLaterSection(GraphIndex index, int flags) throws IOException {
    SectionWriter out = new SectionWriter();
    out.section("later", flags, () -> out.putInts(Ints.of(new int[] {1, 2, 3})));
    out.section(
        Provenance.SECTION,
        0,
        () -> {
          Provenance.NONE.write(out);
          out.putString("a later field");
        });
    GraphSections.write(out, index.graph());
    LabelSections.write(out, index, Map.of());
    try (FileChannel channel = FileChannel.open(path, CREATE_NEW, WRITE)) {
      out.writeTo(channel, IndexFile.Progress.NONE);
    }
  }

  /** The file's contents, or the error that reading them gives. */
  private List<String> outcome() {
    try (IndexFile file = IndexFile.open(path, LabelBudget.DEFAULT)) {
      return Contents.of(file.index());
    } catch (HgJoinException e) {
      return List.of(e.getMessage());
    }
  }

  private static void flip(FileChannel channel, long at) throws IOException {
    ByteBuffer one = ByteBuffer.allocate(1);
    channel.read(one, at);
    channel.write(one.put(0, (byte) (one.get(0) ^ (1 << at % 8))).clear(), at);
  }
}
