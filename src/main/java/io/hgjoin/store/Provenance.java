package io.hgjoin.store;

import com.google.common.cache.CacheBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import java.util.zip.CRC32C;

/**
 * Where a graph came from: enough to tell, mostly without reading the source, that it has changed.
 * Paths are text, because a saved index may come from another operating system.
 *
 * @param source the absolute path of the file or folder; empty for a graph that was built in code
 * @param options the options that shaped the graph and its labels, as they were written
 * @param files the source's files, and others that were read with them, such as a DTD
 */
public record Provenance(String source, Map<String, String> options, List<Stamp> files) {
  public static final Provenance NONE = new Provenance("", Map.of(), List.of());

  static final String SECTION = "origin";

  /**
   * A file as it was before it was read.
   *
   * @param size -1 where the file could not be seen
   * @param modified nanoseconds since 1970
   * @param identity differs once the file is written or replaced, even if its time is set back; but
   *     also after a chmod, and for a copy. Empty where it is unknown.
   * @param checksum the CRC-32C of its bytes, which tells those cases apart; -1 where it is unknown
   */
  public record Stamp(String path, long size, long modified, String identity, long checksum) {
    private static final int BUFFER = 1 << 16;

    /** Each connection to a saved index asks, and a file's identity vouches for the answer. */
    private static final Map<Stamp, Long> CHECKSUMS =
        CacheBuilder.newBuilder().maximumSize(10_000).<Stamp, Long>build().asMap();

    public Stamp(String path, long size, long modified) {
      this(path, size, modified, "", -1);
    }

    public static Stamp of(Path file) {
      String path = file.toAbsolutePath().toString();
      try {
        BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
        boolean isUnix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        Object changed = isUnix ? Files.getAttribute(file, "unix:ctime") : now.creationTime();
        String identity = now.isRegularFile() ? now.fileKey() + " " + changed : "";
        long modified = now.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        return new Stamp(path, now.size(), modified, identity, -1);
      } catch (IOException e) {
        return new Stamp(path, -1, 0);
      }
    }

    private boolean hasChanged() {
      Stamp now = of(Path.of(path));
      if (now.size != size || now.modified != modified) {
        return true;
      }
      boolean isSameFile = identity.isEmpty() || identity.equals(now.identity);
      return !isSameFile && (checksum < 0 || checksum != now.withChecksum().checksum);
    }

    /** With no checksum still, if the file is no longer the one that was stamped. */
    private Stamp withChecksum() {
      long sum = identity.isEmpty() ? -1 : CHECKSUMS.computeIfAbsent(this, Stamp::readChecksum);
      return new Stamp(path, size, modified, identity, sum);
    }

    private long readChecksum() {
      CRC32C sum = new CRC32C();
      byte[] buffer = new byte[BUFFER];
      try (InputStream in = Files.newInputStream(Path.of(path))) {
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          sum.update(buffer, 0, count);
        }
      } catch (IOException e) {
        return -1;
      }
      return equals(of(Path.of(path))) ? sum.getValue() : -1;
    }
  }

  /** Keeps its own copies. */
  public Provenance {
    options = Map.copyOf(options);
    files = List.copyOf(files);
  }

  /**
   * The files of a source as they are now, apart from hidden ones and saved indexes in a folder.
   */
  public static List<Stamp> stampsOf(Path source) {
    if (!Files.isDirectory(source)) {
      return List.of(Stamp.of(source));
    }
    try (Stream<Path> files = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(file -> Files.isRegularFile(file) && !IndexFile.hasSuffix(file))
          .filter(file -> !isHidden(source.relativize(file)))
          .map(Stamp::of)
          .toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of(new Stamp(source.toAbsolutePath().toString(), -1, 0));
    }
  }

  /** False where the source is not on this machine, or was never a file. */
  public boolean isPresent() {
    try {
      return Path.of(source).isAbsolute() && Files.exists(Path.of(source));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Whether a file was changed, removed, or added to the source's folder. */
  public boolean hasChanged() {
    Set<String> then = files.stream().map(Stamp::path).collect(Collectors.toSet());
    return !stampsOf(Path.of(source)).stream().map(Stamp::path).allMatch(then::contains)
        || files.stream().anyMatch(Stamp::hasChanged);
  }

  /** Reads the files once more, so that a saved index can tell a copy of them from a change. */
  public Provenance withChecksums() {
    return new Provenance(source, options, files.stream().map(Stamp::withChecksum).toList());
  }

  void write(SectionWriter out) {
    out.putString(source);
    out.putList(
        new TreeMap<>(options).entrySet(),
        option -> {
          out.putString(option.getKey());
          out.putString(option.getValue());
        });
    out.putList(
        files,
        file -> {
          out.putString(file.path());
          out.putLong(file.size());
          out.putLong(file.modified());
        });
    if (files.stream().anyMatch(file -> !file.identity().isEmpty())) {
      for (Stamp file : files) {
        out.putString(file.identity());
        out.putLong(file.checksum());
      }
    }
  }

  static Provenance read(SectionReader in) {
    String source = in.getString();
    Map<String, String> options = new TreeMap<>();
    for (int count = in.getInt(); count > 0; count--) {
      options.put(in.getString(), in.getString());
    }
    List<Stamp> files =
        new ArrayList<>(in.getList(() -> new Stamp(in.getString(), in.getLong(), in.getLong())));
    if (in.hasMore()) {
      files.replaceAll(
          f -> new Stamp(f.path(), f.size(), f.modified(), in.getString(), in.getLong()));
    }
    return new Provenance(source, options, files);
  }

  private static boolean isHidden(Path relative) {
    return StreamSupport.stream(relative.spliterator(), false)
        .anyMatch(part -> part.toString().startsWith("."));
  }
}
