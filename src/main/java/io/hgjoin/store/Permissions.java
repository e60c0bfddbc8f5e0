package io.hgjoin.store;

import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Who may use a saved index: those whom the file that it replaces, or else the umask, would admit,
 * and who can read every one of its sources. Without POSIX permissions, it does nothing.
 */
final class Permissions {
  private static final Set<PosixFilePermission> OWNER =
      PosixFilePermissions.fromString("rw-------");
  private static final Set<PosixFilePermission> GROUP =
      PosixFilePermissions.fromString("---rwx---");
  private static final Set<PosixFilePermission> OTHERS =
      PosixFilePermissions.fromString("------rwx");

  private Permissions() {}

  /** For a new file, which nobody else may open before {@link #grant} has decided. */
  static FileAttribute<?>[] ownerOnly(Path file) {
    return isPosix(file)
        ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(OWNER)}
        : new FileAttribute<?>[0];
  }

  /** Java cannot ask for the umask, so an empty file is made under this name to see its effect. */
  static Set<PosixFilePermission> usual(Path target, Path unused) throws IOException {
    if (!isPosix(target)) {
      return Set.of();
    }
    if (Files.exists(target)) {
      return Files.getPosixFilePermissions(target);
    }
    try {
      return Files.getPosixFilePermissions(Files.createFile(unused));
    } finally {
      Files.deleteIfExists(unused);
    }
  }

  /** Gives a draft as much of the {@link #usual} permissions as these other files allow. */
  static void grant(Path draft, Set<PosixFilePermission> usual, List<Path> others)
      throws IOException {
    if (!isPosix(draft)) {
      return;
    }
    Set<PosixFilePermission> granted = new HashSet<>(usual);
    List<PosixFileAttributes> guarded = new ArrayList<>();
    for (Path other : others.stream().filter(Permissions::isPosix).toList()) {
      if (!Files.exists(other)) {
        // Who could read it is no longer known.
        granted.retainAll(OWNER);
      } else if (!Files.getPosixFilePermissions(other)
          .containsAll(Set.of(GROUP_READ, OTHERS_READ))) {
        guarded.add(Files.readAttributes(other, PosixFileAttributes.class));
      }
    }
    if (!guarded.isEmpty()) {
      granted.removeAll(OTHERS);
      GroupPrincipal group = guarded.get(0).group();
      boolean groupReadsAll =
          guarded.stream()
              .allMatch(
                  file -> file.group().equals(group) && file.permissions().contains(GROUP_READ));
      if (!groupReadsAll || !tryToGive(draft, group)) {
        granted.removeAll(GROUP);
      }
    }
    if (!Files.getPosixFilePermissions(draft).equals(granted)) {
      Files.setPosixFilePermissions(draft, granted);
    }
  }

  /** Only a member may give a file to a group. */
  private static boolean tryToGive(Path file, GroupPrincipal group) {
    try {
      Files.getFileAttributeView(file, PosixFileAttributeView.class).setGroup(group);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
