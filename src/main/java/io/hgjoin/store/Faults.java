package io.hgjoin.store;

import io.hgjoin.graph.HgJoinException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The errors of one saved index, each with its way out. */
record Faults(Path file) {
  private static final String REBUILD = "Copy it again, or make it anew with 'hgjoin index'.";
  private static final String UPGRADE = "Please upgrade HGJoin, or index the source again.";

  HgJoinException notAnIndex() {
    return new HgJoinException(file + ": not a saved index, or a damaged one. " + REBUILD);
  }

  HgJoinException damaged(String how) {
    return new HgJoinException(file + ": the saved index is damaged: " + how + ". " + REBUILD);
  }

  HgJoinException newerFormat(long format, boolean headerIsIntact) {
    return new HgJoinException(
        "%s: the saved index is %sin the newer format %d, and this release reads formats up to %d. %s"
            .formatted(
                file, headerIsIntact ? "" : "damaged, or ", format, FileHeader.FORMAT, UPGRADE));
  }

  HgJoinException newerFeature(String what) {
    return new HgJoinException(
        file + ": the saved index needs a newer release, for its " + what + ". " + UPGRADE);
  }

  HgJoinException unreadable(IOException e) {
    return new HgJoinException(file + ": cannot be read: " + reason(e) + ".", e);
  }

  HgJoinException unwritable(IOException e) {
    return new HgJoinException(
        "%s: cannot be written: %s. Nothing was replaced; make room, or choose another place."
            .formatted(file, reason(e)),
        e);
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }
}
