package io.hgjoin.load.input;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.utils.InputStreamStatistics;

/** A file's bytes, unpacked if their signature says so, with progress and a guard against bombs. */
final class Unpacking extends FilterInputStream {

  /** Enough for the largest preset of xz, and little enough for a small heap. */
  private static final int XZ_MEMORY_KIB = 100 << 10;

  private static final int BUFFER = 1 << 14;
  private static final int SIGNATURE = 10;

  private final String name;
  private final Stored stored;
  private final ByteMeter meter;
  private final boolean isPacked;
  private long reported;

  private Unpacking(
      String name, InputStream unpacked, Stored stored, ByteMeter meter, boolean isPacked) {
    super(unpacked);
    this.name = name;
    this.stored = stored;
    this.meter = meter;
    this.isPacked = isPacked;
  }

  /** The unpacked bytes, for a caller that reads a bounded number of them. */
  static InputStream plain(Input.Opener opener) throws IOException {
    return unpack(opener.open());
  }

  /** The unpacked bytes, which the meter counts. */
  static InputStream metered(String name, Input.Opener opener, ByteMeter meter, int threads)
      throws IOException {
    Stored stored = new Stored(opener.open());
    InputStream unpacked = unpack(stored);
    boolean isPacked = !(unpacked instanceof BufferedInputStream) || stored.isArchived();
    if (isPacked && threads > 1) {
      unpacked = new ReadAhead(unpacked);
    }
    return new Unpacking(name, unpacked, stored, meter, isPacked);
  }

  /** Whether the bytes are stored in another form. */
  static boolean isPacked(Input.Opener opener) throws IOException {
    try (InputStream in = plain(opener)) {
      return !(in instanceof BufferedInputStream);
    }
  }

  @Override
  public int read(byte[] target, int offset, int length) {

    int count;
    try {
      count = in.read(target, offset, length);
    } catch (IOException e) {
      throw Input.unreadable(name, e);
    }
    long position = stored.position;
    meter.advance(name, position - reported, isPacked ? Math.max(0, count) : 0);
    reported = position;
    return count;
  }

  private static InputStream unpack(InputStream stored) throws IOException {
    try {
      InputStream in =
          new BufferedInputStream(stored, BUFFER) {
            /** GZIPInputStream takes "none available" for the end, and would drop later members. */
            @Override
            public synchronized int available() {
              return 1;
            }
          };
      in.mark(SIGNATURE);
      byte[] signature = in.readNBytes(SIGNATURE);
      in.reset();
      if (GzipCompressorInputStream.matches(signature, signature.length)) {
        return new GZIPInputStream(in, BUFFER);
      }
      if (XZCompressorInputStream.matches(signature, signature.length)) {
        return XZCompressorInputStream.builder()
            .setInputStream(in)
            .setDecompressConcatenated(true)
            .setMemoryLimitKiB(XZ_MEMORY_KIB)
            .get();
      }
      // "BZh" could begin a text, so the block size must follow.
      if (BZip2CompressorInputStream.matches(signature, signature.length)
          && signature.length == SIGNATURE
          && Character.isDigit(signature[3])) {
        return new BZip2CompressorInputStream(in, true);
      }
      return in;
    } catch (IOException e) {
      stored.close();
      throw e;
    }
  }

  /** Knows how many bytes of the disk have been read; another thread may ask. */
  private static final class Stored extends FilterInputStream {
    private volatile long position;
    private long count;

    Stored(InputStream in) {
      super(in);
    }

    boolean isArchived() {
      return in instanceof InputStreamStatistics;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int read = in.read(target, offset, length);
      count += Math.max(0, read);
      position = in instanceof InputStreamStatistics entry ? entry.getCompressedCount() : count;
      return read;
    }
  }
}
