package io.hgjoin.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.hgjoin.array.Bytes;
import io.hgjoin.array.MappedFile;
import io.hgjoin.graph.HgJoinException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A file that is mapped, and its sections by name. The mapping needs no open file descriptor. */
final class Directory {
  private final MappedFile file;
  private final Faults faults;
  private final int format;
  private final Map<String, List<SectionReader>> sections = new HashMap<>();

  private Directory(MappedFile file, Faults faults, int format) {
    this.file = file;
    this.format = format;
    this.faults = faults;
  }

  /** Opens a file. Sections with other names than these are skipped, unless they are required. */
  static Directory open(Path path, Set<String> known) {
    Faults faults = new Faults(path);
    try (FileChannel channel = FileChannel.open(path)) {
      long size = channel.size();
      FileHeader header = FileHeader.decode(read(channel, 0, FileHeader.SIZE), size, faults);
      Directory directory = new Directory(map(channel, header, faults), faults, header.format());
      directory.list(header, known);
      return directory;
    } catch (IOException e) {
      throw faults.unreadable(e);
    }
  }

  int format() {
    return format;
  }

  MappedFile file() {
    return file;
  }

  SectionReader one(String name) {
    List<SectionReader> found = all(name);
    if (found.size() != 1) {
      throw faults.damaged("it has " + found.size() + " sections named " + name);
    }
    return found.get(0);
  }

  List<SectionReader> all(String name) {
    return sections.getOrDefault(name, List.of());
  }

  private static MappedFile map(FileChannel channel, FileHeader header, Faults faults)
      throws IOException {
    long size = header.tableStart();
    byte[] table = read(channel, size, (int) (header.fileSize() - size));
    if (FileHeader.checksum(table, 0, table.length) != header.tableChecksum()) {
      throw faults.damaged("its table of checksums fails its own");
    }
    ByteBuffer checksums = ByteBuffer.wrap(table).order(LITTLE_ENDIAN);
    ByteBuffer[] pages = new ByteBuffer[(int) ((size - 1) >>> MappedFile.PAGE_SHIFT) + 1];
    for (int page = 0; page < pages.length; page++) {
      long start = (long) page << MappedFile.PAGE_SHIFT;
      long length = Math.min(size - start, 1L << MappedFile.PAGE_SHIFT);
      pages[page] = channel.map(FileChannel.MapMode.READ_ONLY, start, length).order(LITTLE_ENDIAN);
    }
    return new MappedFile(
        () -> new HgJoinException(faults.file() + ": the graph was closed. Open it again."),
        pages,
        (bytes, block) -> {
          int expected = checksums.getInt(block * Integer.BYTES);
          if (FileHeader.blockChecksum(block, bytes, bytes.length) != expected) {
            long start = (long) block << MappedFile.BLOCK_SHIFT;
            throw faults.damaged("the block at byte " + start + " fails its checksum");
          }
        });
  }

  private void list(FileHeader header, Set<String> known) {
    long length = header.tableStart() - header.directoryStart();
    if (length > Integer.MAX_VALUE) {
      throw faults.damaged("its directory is too long");
    }
    byte[] bytes = new byte[(int) length];
    Bytes.mapped(file, header.directoryStart(), length).copyTo(0, bytes, bytes.length);
    SectionReader in = new SectionReader(ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN), file, faults);
    while (in.hasMore()) {
      String name = in.getString();
      int flags = in.getInt();
      if (!known.contains(name) && (flags & SectionWriter.REQUIRED) != 0) {
        throw faults.newerFeature("section '" + name + "'");
      }
      sections.computeIfAbsent(name, unused -> new ArrayList<>()).add(in.getPart());
    }
  }

  /** Reads so many bytes, or fewer where the file ends. */
  private static byte[] read(FileChannel channel, long offset, int length) throws IOException {
    return Channels.newInputStream(channel.position(offset)).readNBytes(length);
  }
}
