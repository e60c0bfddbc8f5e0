package io.hgjoin.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * Where a graph came from: enough to tell, without reading the source, that it has changed since.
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
   */
  public record Stamp(String path, long size, long modified) {
    public static Stamp of(Path file) {
      String path = file.toAbsolutePath().toString();
      try {
        BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
        return new Stamp(path, now.size(), now.lastModifiedTime().to(TimeUnit.NANOSECONDS));
      } catch (IOException e) {
        return new Stamp(path, -1, 0);
      }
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
    Set<Stamp> then = Set.copyOf(files);
    return !then.containsAll(stampsOf(Path.of(source)))
        || files.stream().anyMatch(file -> !file.equals(Stamp.of(Path.of(file.path()))));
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
  }

  static Provenance read(SectionReader in) {
    String source = in.getString();
    Map<String, String> options = new TreeMap<>();
    for (int count = in.getInt(); count > 0; count--) {
      options.put(in.getString(), in.getString());
    }
    return new Provenance(
        source, options, in.getList(() -> new Stamp(in.getString(), in.getLong(), in.getLong())));
  }

  private static boolean isHidden(Path relative) {
    return StreamSupport.stream(relative.spliterator(), false)
        .anyMatch(part -> part.toString().startsWith("."));
  }
}
