package io.hgjoin.load.input;

import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The files of a source, in name order: one file, or those in a folder or a zip archive. */
public final class SourceFiles implements AutoCloseable {
  private final Path path;
  private final Loading loading;
  private final LoadProgress progress;
  private final List<Input> inputs = new ArrayList<>();
  private final List<ZipFile> archives = new ArrayList<>();
  private final Map<Path, Input> archived = new HashMap<>();
  private final Set<Path> expected = new HashSet<>();
  private final ByteMeter meter;

  /** For the further passes that detection and some readers make. */
  private final ByteMeter scans = new ByteMeter(LoadProgress.NONE);

  private SourceFiles(Path path, Loading loading, LoadProgress progress) {
    this.path = path;
    this.loading = loading;
    this.progress = progress;
    meter = new ByteMeter(progress);
  }

  /** Lists the files; none is read yet. */
  public static SourceFiles open(Path path, Loading loading, LoadProgress progress) {
    SourceFiles source = new SourceFiles(path, loading, progress);
    boolean listed = false;
    try {
      source.list();
      listed = true;
      return source;
    } catch (IOException e) {
      throw Input.unreadable(path.toString(), e);
    } catch (UncheckedIOException e) {
      throw Input.unreadable(path.toString(), e.getCause());
    } finally {
      if (!listed) {
        source.close();
      }
    }
  }

  public String name() {
    return path.toString();
  }

  public List<Input> inputs() {
    return inputs;
  }

  /** Whether the user named one file, so that it must be read whatever it is called. */
  public boolean isOneFile() {
    return inputs.size() == 1 && !Files.isDirectory(path);
  }

  @Override
  public void close() {
    archives.forEach(ZipFile::closeQuietly);
  }

  Loading loading() {
    return loading;
  }

  ByteMeter meter() {
    return meter;
  }

  ByteMeter scans() {
    return scans;
  }

  /** A file that the user named, rather than a document. */
  Input named(Path file) {
    if (!Files.isRegularFile(file)) {
      throw missing(file);
    }
    return onDisk(file, file.toString());
  }

  /** The file at a normalized, absolute path if it lies in the folder or below, links included. */
  @Nullable Input within(Path folder, Path file) {
    if (!file.startsWith(folder)) {
      return null;
    }
    Input entry = archived.get(file);
    if (entry != null || !Files.isRegularFile(file)) {
      return entry;
    }
    try {
      return file.toRealPath().startsWith(folder.toRealPath())
          ? onDisk(file, file.toString())
          : null;
    } catch (IOException e) {
      throw Input.unreadable(file.toString(), e);
    }
  }

  private void list() throws IOException {
    if (Files.isDirectory(path)) {
      Files.walkFileTree(
          path, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new Walker());
    } else if (Files.isRegularFile(path)) {
      add(path);
    } else {
      throw missing(path);
    }
    inputs.sort(Comparator.comparing(Input::name));
  }

  /** A file that the meters did not expect would seem to unpack from nothing. */
  private void expect(Path file) {
    if (expected.add(file.toAbsolutePath().normalize())) {
      long bytes = file.toFile().length();
      meter.expect(bytes);
      scans.expect(bytes);
    }
  }

  private void add(Path file) throws IOException {
    expect(file);
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".zip")) {
      inputs.add(onDisk(file, file.toString()));
      return;
    }
    progress.opening(file);
    ZipFile archive = ZipFile.builder().setPath(file).get();
    archives.add(archive);
    for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
      Path inner = entryPath(file, entry);
      if (!entry.isDirectory() && !isHidden(inner)) {
        Path location = file.toAbsolutePath().resolve(inner).normalize();
        String name = file + "/" + inner;
        Input input = new Input(this, name, location, false, () -> archive.getInputStream(entry));
        inputs.add(input);
        archived.put(location, input);
      }
    }
  }

  /** Nothing is extracted, but an entry must not pose as a file outside its archive. */
  private static Path entryPath(Path archive, ZipArchiveEntry entry) {
    try {
      Path inner = Path.of(entry.getName().replaceFirst("^/+", "")).normalize();
      if (!inner.startsWith("..") && !inner.isAbsolute()) {
        return inner;
      }
    } catch (InvalidPathException e) {
      return Path.of(entry.getName().replaceAll("[^\\w.-]", "_"));
    }
    throw ProblemLog.failure(
        archive.toString(),
        0,
        "entry " + ProblemLog.quote(entry.getName()) + " leads out of the archive. Pack it again.");
  }

  private Input onDisk(Path file, String name) {
    expect(file);
    progress.opening(file);
    Path location = file.toAbsolutePath().normalize();
    return new Input(this, name, location, true, () -> Files.newInputStream(file));
  }

  /** Enters no hidden folder, and none that a link leads back to. */
  private final class Walker extends SimpleFileVisitor<Path> {
    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return isHidden(path.relativize(folder))
          ? FileVisitResult.SKIP_SUBTREE
          : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
      if (attributes.isRegularFile() && !isHidden(path.relativize(file))) {
        add(file);
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
      if (e instanceof FileSystemLoopException || isHidden(path.relativize(file))) {
        return FileVisitResult.CONTINUE;
      }
      throw e;
    }
  }

  private static boolean isHidden(Path relative) {
    for (Path part : relative) {
      String name = part.toString();
      if (name.startsWith(".")
          || name.equals("__MACOSX")
          || name.equals("_SUCCESS")
          || name.startsWith("~$")) {
        return true;
      }
    }
    return relative.toString().toLowerCase(Locale.ROOT).endsWith(".hgj");
  }

  private static HgJoinException missing(Path file) {
    if (Files.exists(file)) {
      return ProblemLog.failure(file.toString(), 0, "not a regular file. Save it to one first.");
    }
    Path folder = file.toAbsolutePath().getParent();
    String[] names = folder == null ? null : folder.toFile().list();
    String near =
        names == null
            ? ""
            : ClosestName.suggestion(String.valueOf(file.getFileName()), List.of(names));
    return ProblemLog.failure(
        file.toString(),
        0,
        "no such file or folder." + (near.isEmpty() ? " Check the path." : near));
  }
}
