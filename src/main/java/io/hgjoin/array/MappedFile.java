package io.hgjoin.array;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A file in memory, of which no byte is read before its block has passed a check. So a large file
 * opens at once, and a query checks only what it uses. Threads may share it.
 */
public final class MappedFile {
  /** Every page but the last holds two to this power bytes. */
  public static final int PAGE_SHIFT = 30;

  /** Every block but the last holds two to this power bytes. */
  public static final int BLOCK_SHIFT = 16;

  private static final int PAGE_MASK = (1 << PAGE_SHIFT) - 1;
  private static final int BLOCK_SIZE = 1 << BLOCK_SHIFT;

  private final Supplier<RuntimeException> closed;
  private final @Nullable ByteBuffer[] pages;
  private final long size;
  private final ObjIntConsumer<byte[]> check;

  /** Read and written without a lock: a thread that misses a write only checks the block again. */
  private final boolean[] passed;

  /**
   * Wraps pages, which it reads in their own byte order.
   *
   * @param closed the error of a read after {@link #release}
   * @param check is given a copy of a block and its number, and throws if the block is damaged
   */
  public MappedFile(
      Supplier<RuntimeException> closed, ByteBuffer[] pages, ObjIntConsumer<byte[]> check) {
    this.closed = closed;
    this.pages = pages.clone();
    this.size = Arrays.stream(pages).mapToLong(ByteBuffer::limit).sum();
    this.check = check;
    passed = new boolean[blockCount(size)];
  }

  public static int blockCount(long bytes) {
    return Math.toIntExact((bytes + BLOCK_SIZE - 1) >>> BLOCK_SHIFT);
  }

  public long size() {
    return size;
  }

  byte get(long at) {
    return page(at).get((int) at & PAGE_MASK);
  }

  /** Reads at a multiple of 4. */
  int getInt(long at) {
    return page(at).getInt((int) at & PAGE_MASK);
  }

  /** Reads at a multiple of 8. */
  long getLong(long at) {
    return page(at).getLong((int) at & PAGE_MASK);
  }

  /** The checked bytes from {@code at} to the end of its block, or the first {@code most}. */
  ByteBuffer slice(long at, long most) {
    ByteBuffer page = page(at);
    int length = (int) Math.min(most, BLOCK_SIZE - (at & (BLOCK_SIZE - 1)));
    return page.slice((int) at & PAGE_MASK, length).order(page.order());
  }

  /** Checks every block now. */
  public void checkAll() {
    for (long at = 0; at < size; at += BLOCK_SIZE) {
      get(at);
    }
  }

  /**
   * Lets go of the pages, whoever still holds a column of them; any later read is an error.
   *
   * <p>The garbage collector then unmaps them. Java 17 has no other way that is safe while a thread
   * may still be in the middle of a read.
   */
  public void release() {
    Arrays.fill(pages, null);
  }

  private ByteBuffer page(long at) {
    ByteBuffer page = pages[(int) (at >>> PAGE_SHIFT)];
    if (page == null) {
      throw closed.get();
    }
    int block = (int) (at >>> BLOCK_SHIFT);
    if (!passed[block]) {
      checkBlock(page, block);
    }
    return page;
  }

  /** Checks a copy: a checksum run straight on the mapping of a truncated file kills the JVM. */
  private void checkBlock(ByteBuffer page, int block) {
    long start = (long) block << BLOCK_SHIFT;
    byte[] copy = new byte[(int) Math.min(BLOCK_SIZE, size - start)];
    page.get((int) start & PAGE_MASK, copy);
    check.accept(copy, block);
    passed[block] = true;
  }
}
