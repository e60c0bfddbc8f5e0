package io.hgjoin.store;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Replaces a file all at once or not at all: a hidden draft beside it is written, synced and
 * renamed. Whoever has the old file mapped keeps it.
 */
final class AtomicFile {
  private static final long PID = ProcessHandle.current().pid();
  private static final AtomicLong DRAFTS = new AtomicLong(System.currentTimeMillis());

  /** Writes a file's content. */
  interface Content {
    void writeTo(FileChannel channel) throws IOException;
  }

  private AtomicFile() {}

  /** Writes a file that is no more open than these sources of it. */
  static void write(Path path, List<Path> sources, Content content) throws IOException {
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Path folder = Objects.requireNonNull(target.getParent());
    String prefix = "." + target.getFileName() + ".";
    removeAbandonedDrafts(folder, prefix);
    Path draft = target.resolveSibling(prefix + PID + "-" + DRAFTS.incrementAndGet() + ".tmp");
    draft.toFile().deleteOnExit(); // For Ctrl-C, which runs no finally block.
    try {
      Set<PosixFilePermission> usual = Permissions.usual(target, draft);
      List<Path> bounds = new ArrayList<>(sources);
      if (Files.exists(target)) {
        bounds.add(0, target);
      }
      try (FileChannel channel =
          FileChannel.open(draft, Set.of(CREATE_NEW, WRITE), Permissions.ownerOnly(draft))) {
        tryLock(channel);
        Permissions.grant(draft, usual, bounds);
        content.writeTo(channel);
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    sync(folder);
  }

  /** A writer locks its draft, so one that nobody locks was left by a process that was killed. */
  private static void removeAbandonedDrafts(Path folder, String prefix) throws IOException {
    Pattern drafts = Pattern.compile(Pattern.quote(prefix) + "([0-9]{1,18})-[0-9]+\\.tmp");
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Matcher name = drafts.matcher(String.valueOf(file.getFileName()));
        if (name.matches() && Long.parseLong(name.group(1)) != PID && isUnlocked(file)) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  private static boolean isUnlocked(Path file) {
    try (FileChannel channel = FileChannel.open(file, WRITE)) {
      return tryLock(channel);
    } catch (IOException e) {
      return false;
    }
  }

  /** False where another process has the lock, or the file system has no locks. */
  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException e) {
      return false;
    }
  }

  private static void sync(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException ignored) {
      // Windows cannot open a folder. The rename is atomic there too, only not yet durable.
    }
  }
}
