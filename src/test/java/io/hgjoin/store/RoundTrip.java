package io.hgjoin.store;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;

/** Saves an index and maps it again. It skips the sync, since property tests save thousands. */
public final class RoundTrip {
  private RoundTrip() {}

  public static GraphIndex of(GraphIndex index, List<Set<String>> via) {
    try {
      Path file = Files.createTempFile("hgjoin", IndexFile.SUFFIX);
      file.toFile().deleteOnExit();
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        IndexFile.layOut(index, Provenance.NONE, via).writeTo(channel, IndexFile.Progress.NONE);
      }
      return IndexFile.open(file, LabelBudget.DEFAULT).index();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
