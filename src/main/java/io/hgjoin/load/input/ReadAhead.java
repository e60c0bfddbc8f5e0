package io.hgjoin.load.input;

import io.hgjoin.load.sink.Pipe;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;

/** Reads a stream a few blocks ahead on a thread of its own, so unpacking overlaps parsing. */
final class ReadAhead extends InputStream {
  private static final int BLOCK = 1 << 17;
  private static final int BLOCKS_AHEAD = 8;

  private final InputStream in;
  private final Queue<Future<byte[]>> ahead = new ArrayDeque<>();
  private final ExecutorService reader = Pipe.daemon("hgjoin-unpack");
  private byte[] block;
  private int used;

  /** Reads the first block at once, so that a small file starts no thread. */
  ReadAhead(InputStream in) throws IOException {
    this.in = in;
    try {
      block = in.readNBytes(BLOCK);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public int read() throws IOException {
    return fill() ? block[used++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, block.length - used);
    System.arraycopy(block, used, target, offset, count);
    used += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    ahead.forEach(next -> next.cancel(false));
    Pipe.end(reader);
    in.close();
  }

  private boolean fill() throws IOException {
    if (used == BLOCK) {
      while (ahead.size() < BLOCKS_AHEAD) {
        ahead.add(reader.submit(this::readBlock));
      }
      try {
        block = ahead.remove().get();
        used = 0;
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("loading was interrupted");
      }
    }
    return used < block.length;
  }

  private byte[] readBlock() throws IOException {
    byte[] next = new byte[BLOCK];
    int count = in.readNBytes(next, 0, BLOCK);
    return count == BLOCK ? next : Arrays.copyOf(next, count);
  }
}
