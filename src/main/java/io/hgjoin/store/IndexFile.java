package io.hgjoin.store;

import io.hgjoin.array.MappedFile;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A saved index, mapped into memory. Threads may share it.
 *
 * <p>A file is a {@link FileHeader}, the arrays, a {@link Directory} of sections that name them,
 * and a checksum for each block of all that. Opening reads only the header, the checksums and the
 * directory.
 */
public final class IndexFile implements AutoCloseable {
  public static final String SUFFIX = ".hgj";

  private static final Set<String> SECTIONS =
      Set.of(
          Provenance.SECTION,
          GraphSections.GRAPH,
          GraphSections.REPORT,
          LabelSections.LABELS,
          LabelSections.VIA);

  private final MappedFile file;
  private final Provenance origin;
  private final GraphIndex index;

  /** Hears how far the writing has come. It may throw to stop it, which replaces nothing. */
  @FunctionalInterface
  public interface Progress {
    Progress NONE = (bytesWritten, bytesTotal) -> {};

    void update(long bytesWritten, long bytesTotal);
  }

  private IndexFile(Directory directory, LabelBudget budget) {
    file = directory.file();
    origin = Provenance.read(directory.one(Provenance.SECTION));
    LabelBudget forVia = budget.bytes() > 0 ? budget : LabelBudget.parse(origin.options());
    index = LabelSections.read(directory, GraphSections.read(directory), forVia);
  }

  /**
   * Maps a file.
   *
   * @param budget for labels that the file lacks; the default stands for the one it was saved with
   */
  public static IndexFile open(Path path, LabelBudget budget) {
    return new IndexFile(Directory.open(path, SECTIONS), budget);
  }

  /**
   * Saves an index, replacing any file of that name only once the new one is whole.
   *
   * @param via sets of edge types whose labels are saved too, besides those that already were
   */
  public static void write(
      Path path,
      GraphIndex index,
      Provenance origin,
      Collection<Set<String>> via,
      Progress progress) {
    write(path, index, origin, List.of(), via, progress);
  }

  /**
   * Saves an index that only those may read who can read some files.
   *
   * @param sources what the graph was read from just now, which may be another saved index
   */
  public static void write(
      Path path,
      GraphIndex index,
      Provenance origin,
      List<Path> sources,
      Collection<Set<String>> via,
      Progress progress) {
    SectionWriter out = layOut(index, origin, via);
    try {
      AtomicFile.write(path, sources, channel -> out.writeTo(channel, progress));
    } catch (IOException e) {
      throw new Faults(path).unwritable(e);
    }
  }

  static SectionWriter layOut(GraphIndex index, Provenance origin, Collection<Set<String>> via) {
    Map<BitSet, GraphIndex> subIndexes = new TreeMap<>(Comparator.comparing(BitSet::toString));
    subIndexes.putAll(index.savedVia());
    via.forEach(types -> subIndexes.put(index.edgeTypeNumbers(types), index.via(types)));
    subIndexes.values().removeIf(index::equals);
    SectionWriter out = new SectionWriter();
    out.section(Provenance.SECTION, 0, () -> origin.write(out));
    GraphSections.write(out, index.graph());
    LabelSections.write(out, index, subIndexes);
    return out;
  }

  /** Whether this is a file that is named as a saved index, or starts as one. */
  public static boolean isIndex(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      return hasSuffix(path) || FileHeader.hasMagic(in.readNBytes(FileHeader.SIZE));
    } catch (IOException e) {
      throw new Faults(path).unreadable(e);
    }
  }

  public static boolean hasSuffix(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(SUFFIX);
  }

  public GraphIndex index() {
    return index;
  }

  public Provenance origin() {
    return origin;
  }

  /** Reads the whole file, and throws if any of it is damaged. */
  public void verify() {
    file.checkAll();
  }

  /** Lets go of the mapping; see {@link MappedFile#release}. */
  @Override
  public void close() {
    file.release();
  }
}
