package io.hgjoin.resource;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.hgjoin.graph.HgJoinException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/**
 * A temporary file that is appended to, and read anywhere. It is deleted when it is closed or the
 * process ends.
 *
 * <p>Not thread-safe, except that any thread may close it.
 */
public final class SpillFile implements AutoCloseable {
  private static final int INTS_AT_ONCE = 1 << 13;

  private final FileChannel channel;
  private long size;

  SpillFile() {
    try {
      channel =
          FileChannel.open(Files.createTempFile("hgjoin-", ".spill"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** The bytes written so far, which is where the next ones go. */
  public long size() {
    return size;
  }

  boolean isOpen() {
    return channel.isOpen();
  }

  public void append(ByteBuffer bytes) {
    try {
      while (bytes.hasRemaining()) {
        size += channel.write(bytes, size);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public void append(int[] values, int count) {
    for (int from = 0; from < count; from += INTS_AT_ONCE) {
      int length = Math.min(INTS_AT_ONCE, count - from);
      ByteBuffer bytes = ByteBuffer.allocate(length * Integer.BYTES).order(ByteOrder.nativeOrder());
      bytes.asIntBuffer().put(values, from, length);
      append(bytes);
    }
  }

  public ByteBuffer read(long offset, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    try {
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, offset + bytes.position()) < 0) {
          throw new EOFException("the file is shorter than what was written to it");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return bytes.flip();
  }

  public int[] readInts(long offset, int count) {
    int[] values = new int[count];
    read(offset, count * Integer.BYTES).order(ByteOrder.nativeOrder()).asIntBuffer().get(values);
    return values;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static HgJoinException failure(IOException cause) {
    return new HgJoinException(
        "Cannot use a temporary file in %s: %s. Raise memory, or point java.io.tmpdir at more room."
            .formatted(System.getProperty("java.io.tmpdir"), cause),
        cause);
  }
}
