package io.hgjoin.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.hgjoin.array.MappedFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * The first 64 bytes of a file. The magic number, the format and the header's checksum keep their
 * places and meanings in every format, so that any release can tell a newer file from a damaged
 * one.
 *
 * @param directoryStart where the sections start, after the arrays
 * @param tableStart where the blocks end, and their checksums start
 * @param tableChecksum the checksum of those checksums
 */
record FileHeader(int format, long directoryStart, long tableStart, int tableChecksum) {
  static final int SIZE = 64;

  /** The format that is written. All from 1 up to it are read. */
  static final int FORMAT = 2;

  /** Like PNG's, it does not survive a transfer as text. */
  private static final byte[] MAGIC = {(byte) 0x89, 'H', 'G', 'J', '\r', '\n', 0x1A, '\n'};

  /** 16 TB, whose checksums still fit one array. */
  private static final long MOST_BYTES = 1L << 44;

  private static final int FORMAT_AT = 8;
  private static final int CHECKSUM_AT = 12;

  long fileSize() {
    return tableStart + (long) Integer.BYTES * MappedFile.blockCount(tableStart);
  }

  ByteBuffer encode() {
    ByteBuffer bytes = ByteBuffer.allocate(SIZE).order(LITTLE_ENDIAN);
    bytes.put(MAGIC).putInt(format).putInt(0);
    bytes.putLong(directoryStart).putLong(tableStart).putInt(tableChecksum);
    return bytes.putInt(CHECKSUM_AT, checksum(bytes.array(), 0, SIZE)).clear();
  }

  /** Reads a file's first bytes, which are fewer than {@link #SIZE} only if the file is. */
  static FileHeader decode(byte[] first, long fileSize, Faults faults) {
    int compared = Math.min(first.length, MAGIC.length);
    if (!Arrays.equals(first, 0, compared, MAGIC, 0, compared)) {
      throw faults.notAnIndex();
    }
    if (first.length < SIZE) {
      throw faults.damaged("it is cut short, at " + fileSize + " bytes");
    }
    ByteBuffer bytes = ByteBuffer.wrap(first.clone()).order(LITTLE_ENDIAN);
    long format = Integer.toUnsignedLong(bytes.getInt(FORMAT_AT));
    int expected = bytes.getInt(CHECKSUM_AT);
    boolean intact = checksum(bytes.putInt(CHECKSUM_AT, 0).array(), 0, SIZE) == expected;
    if (format > FORMAT) {
      throw faults.newerFormat(format, intact);
    }
    if (!intact || format < 1) {
      throw faults.damaged("its header fails its checksum");
    }
    bytes.position(CHECKSUM_AT + Integer.BYTES);
    FileHeader header =
        new FileHeader((int) format, bytes.getLong(), bytes.getLong(), bytes.getInt());
    if (header.directoryStart < SIZE
        || header.directoryStart > header.tableStart
        || header.tableStart > MOST_BYTES) {
      throw faults.damaged("its header is impossible");
    }
    if (fileSize != header.fileSize()) {
      String how = fileSize < header.fileSize() ? "it is cut short, at " : "it has grown to ";
      throw faults.damaged(how + fileSize + " bytes of " + header.fileSize());
    }
    return header;
  }

  /** Whether a file that starts with these bytes claims to be a saved index. */
  static boolean hasMagic(byte[] first) {
    return first.length >= MAGIC.length
        && Arrays.equals(first, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /** The checksum of a block's first bytes. That of block 0 leaves out the header. */
  static int blockChecksum(int block, byte[] bytes, int length) {
    return checksum(bytes, block == 0 ? SIZE : 0, length);
  }

  static int checksum(byte[] bytes, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, to - from);
    return (int) crc.getValue();
  }
}
