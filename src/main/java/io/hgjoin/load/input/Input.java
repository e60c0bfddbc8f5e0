package io.hgjoin.load.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.sink.ProblemLog;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** One file, on disk or in an archive, that can be read as text any number of times. */
public final class Input {
  private static final Pattern PACKED = Pattern.compile("(?i)\\.(gz|xz|bz2)$");

  /** Opens the bytes as they are stored. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  private final SourceFiles source;
  private final String name;
  private final Path location;
  private final boolean isOnDisk;
  private final Opener opener;
  private boolean isSheet;

  Input(SourceFiles source, String name, Path location, boolean isOnDisk, Opener opener) {
    this.isOnDisk = isOnDisk;
    this.source = source;
    this.name = name;
    this.location = location;
    this.opener = opener;
  }

  /** The error for a file that the system or a decompressor refused. */
  public static HgJoinException unreadable(String name, @Nullable IOException e) {
    String cause;
    if (e instanceof AccessDeniedException) {
      cause = "permission denied. Check who may read it.";
    } else if (e instanceof EOFException) {
      cause = "the packed data ends too soon. The file was cut short: fetch it again.";
    } else if (e instanceof MemoryLimitException limit) {
      cause =
          "past the limit of %d MB of memory to unpack an xz file (see docs/limits.md). Unpack it first."
              .formatted(limit.getMemoryLimitInKb() >> 10);
    } else {
      cause = "cannot be read (" + (e == null ? "" : e.getMessage()) + "). Check that it is whole.";
    }
    HgJoinException failure = ProblemLog.failure(name, 0, cause);
    failure.initCause(e);
    return failure;
  }

  /** The name that messages use. */
  public String name() {
    return name;
  }

  /** The absolute path, which for an archive's entry runs on through the archive. */
  public Path location() {
    return location;
  }

  /** The file's own name, with no folder and no {@code .gz} or the like. */
  public String fileName() {
    return PACKED.matcher(String.valueOf(location.getFileName())).replaceFirst("");
  }

  /** What follows the last dot of the {@link #fileName}, in lower case; empty if none does. */
  public String extension() {
    String file = fileName();
    int dot = file.lastIndexOf('.');
    return dot < 0 ? "" : file.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The {@link #fileName} without its extension. */
  public String stem() {
    String file = fileName();
    int dot = file.lastIndexOf('.');
    return dot <= 0 ? file : file.substring(0, dot);
  }

  /** The file at this path, or null unless it exists in this file's folder or below. */
  public @Nullable Input neighbour(Path file) {
    return source.within(Objects.requireNonNull(location.getParent()), file.normalize());
  }

  /** A file that an option names; it may lie anywhere. */
  public Input named(Path file) {
    return source.named(file);
  }

  /** The text. Reading it counts as progress, and a guessed encoding is noted as a problem. */
  public Reader read() throws IOException {
    return decode(bytes(), source.loading().problems());
  }

  /** The text, for a further pass: it is guarded as {@link #read} is, but leaves no trace. */
  public Reader scan() throws IOException {
    return decode(Unpacking.metered(name, opener, source.scans(), 1), new ProblemLog(false));
  }

  /** The unpacked bytes. Reading them counts as progress. */
  public InputStream bytes() throws IOException {
    return isSheet
        ? opener.open()
        : Unpacking.metered(name, opener, source.meter(), source.loading().threads());
  }

  /** The unpacked bytes in any order. Unless they lie plainly on disk, they are held in memory. */
  public SeekableByteChannel channel() throws IOException {
    if (isOnDisk && !Unpacking.isPacked(opener)) {
      SeekableByteChannel channel = Files.newByteChannel(location);
      source.meter().advance(name, channel.size(), 0);
      return channel;
    }
    try (InputStream in = bytes()) {
      return new SeekableInMemoryByteChannel(in.readAllBytes());
    }
  }

  /** Counts bytes that a format unpacks for itself, and refuses a bomb. */
  public void countUnpacked(long bytes) {
    source.meter().advance(name, 0, bytes);
  }

  /** A sheet of this workbook, as CSV with commas, that passes for a file with this stem. */
  public Input sheet(String shownName, String stem, Opener csv) {
    Input sheet =
        new Input(
            source,
            shownName,
            location.resolveSibling(stem.replaceAll("[/\\\\\\x00]", "_") + ".csv"),
            false,
            csv);
    sheet.isSheet = true;
    return sheet;
  }

  public boolean isSheet() {
    return isSheet;
  }

  /** The first unpacked bytes, each as one character. */
  public String magic(int length) {
    try (InputStream in = Unpacking.plain(opener)) {
      return new String(in.readNBytes(length), ISO_8859_1);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** The first characters, for detection. It leaves no trace in the load's report. */
  public String head(int length) {
    try (Reader reader = decode(Unpacking.plain(opener), new ProblemLog(false))) {
      return take(reader, length);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Reads this many characters, or all that are left. */
  public static String take(Reader reader, int length) throws IOException {
    StringBuilder text = new StringBuilder();
    char[] chars = new char[Math.min(length, 8192)];
    while (text.length() < length) {
      int count = reader.read(chars, 0, Math.min(chars.length, length - text.length()));
      if (count < 0) {
        break;
      }
      text.append(chars, 0, count);
    }
    return text.toString();
  }

  /** The line of a byte, found by reading again: only a message needs it. */
  long lineAt(long offset) throws IOException {
    long line = 1;
    try (InputStream in = Unpacking.plain(opener)) {
      byte[] bytes = new byte[8192];
      byte previous = 0;
      for (long left = offset; left > 0; left -= bytes.length) {
        int count = in.readNBytes(bytes, 0, (int) Math.min(left, bytes.length));
        for (int i = 0; i < count; i++) {
          if (bytes[i] == '\r' || (bytes[i] == '\n' && previous != '\r')) {
            line++;
          }
          previous = bytes[i] == 0 ? previous : bytes[i];
        }
      }
    }
    return line;
  }

  private Reader decode(InputStream bytes, ProblemLog problems) {
    Charset given = source.loading().options().encoding();
    return new TextDecoder(this, bytes, given, problems);
  }
}
