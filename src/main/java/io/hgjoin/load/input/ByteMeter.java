package io.hgjoin.load.input;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;

/** Counts the bytes that a source's files have given, for progress and against bombs. */
final class ByteMeter {
  /** A source may unpack to this many bytes however small it is. */
  private static final long ALWAYS_SAFE = 8 << 20;

  private final LoadProgress progress;
  private long total;
  private long read;
  private long unpacked;

  ByteMeter(LoadProgress progress) {
    this.progress = progress;
  }

  /** Adds a file's size on disk to what may be read. */
  void expect(long bytes) {
    total += bytes;
  }

  /** Counts bytes of the disk, and what they unpacked to. Plain files unpack to nothing. */
  void advance(String file, long bytesRead, long bytesUnpacked) {
    if (Thread.currentThread().isInterrupted()) {
      throw new HgJoinException("Loading was interrupted.");
    }
    // Entries of an archive may overlap, so no more than its size counts as read.
    read = Math.min(total, read + bytesRead);
    unpacked += bytesUnpacked;
    progress.update(read, total);
    if (unpacked >= ALWAYS_SAFE && unpacked / Math.max(1, read) > SourceLimit.COMPRESSION.most()) {
      throw ProblemLog.failure(
          file,
          0,
          SourceLimit.COMPRESSION.exceeded().getMessage() + " Unpack it first if you trust it.");
    }
  }
}
