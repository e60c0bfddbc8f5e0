package io.hgjoin.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.hgjoin.array.Bytes;
import io.hgjoin.array.Ints;
import io.hgjoin.array.Longs;
import io.hgjoin.array.MappedFile;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.function.LongConsumer;

/** Writes a file's body block by block, and then its checksums and its header. Not thread-safe. */
final class BlockOutput {
  private final FileChannel channel;
  private final LongConsumer progress;
  private final ByteBuffer block =
      ByteBuffer.allocate(1 << MappedFile.BLOCK_SHIFT).order(LITTLE_ENDIAN);
  private final byte[] scratch = new byte[block.capacity()];
  private final IntArrayList checksums = new IntArrayList();
  private long written;

  /** The listener hears how many bytes are written so far. */
  BlockOutput(FileChannel channel, LongConsumer progress) {
    this.channel = channel;
    this.progress = progress;
    block.position(FileHeader.SIZE);
  }

  long position() {
    return written + block.position();
  }

  /** Pads with zeros up to this offset. */
  void skipTo(long offset) throws IOException {
    while (position() < offset) {
      block.put((byte) 0);
      advance(0);
    }
  }

  void write(Ints values) throws IOException {
    for (int done = 0, count; done < values.size(); done += count) {
      count = Math.min(values.size() - done, block.remaining() / Integer.BYTES);
      values.copyTo(done, block.asIntBuffer().limit(count));
      advance(count * Integer.BYTES);
    }
  }

  void write(Longs values) throws IOException {
    for (int done = 0, count; done < values.size(); done += count) {
      count = Math.min(values.size() - done, block.remaining() / Long.BYTES);
      values.copyTo(done, block.asLongBuffer().limit(count));
      advance(count * Long.BYTES);
    }
  }

  void write(Bytes values) throws IOException {
    for (long done = 0; done < values.size(); ) {
      int count = (int) Math.min(values.size() - done, block.remaining());
      values.copyTo(done, scratch, count);
      block.put(scratch, 0, count);
      advance(0);
      done += count;
    }
  }

  /** Ends the body, whose directory starts at this offset. */
  void finish(long directoryStart) throws IOException {
    if (block.position() > 0) {
      flush();
    }
    ByteBuffer table = ByteBuffer.allocate(Integer.BYTES * checksums.size()).order(LITTLE_ENDIAN);
    table.asIntBuffer().put(checksums.elements(), 0, checksums.size());
    int tableChecksum = FileHeader.checksum(table.array(), 0, table.capacity());
    writeAt(written, table);
    writeAt(0, new FileHeader(FileHeader.FORMAT, directoryStart, written, tableChecksum).encode());
  }

  private void advance(int bytes) throws IOException {
    if (!block.position(block.position() + bytes).hasRemaining()) {
      flush();
    }
  }

  private void flush() throws IOException {
    checksums.add(FileHeader.blockChecksum(checksums.size(), block.array(), block.position()));
    writeAt(written, block.flip());
    written += block.limit();
    block.clear();
    progress.accept(written);
  }

  private void writeAt(long offset, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes, offset + bytes.position());
    }
  }
}
