package io.hgjoin.operator.spill;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchBuffer;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.operator.key.Buckets;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.resource.Allowance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Rows put aside in a file, in parts by the hash of their keys. Equal keys lie in one part, in
 * their first order, so an operator can then run on each part by itself. A part that is still too
 * large is scattered again, at the next depth and with another hash. Not thread-safe.
 */
public final class Scatter {
  public static final int PARTS = 16;

  private final KeyColumns keys;
  private final int width;
  private final int depth;
  private final Allowance allowance;
  private final BatchFile file;
  private final List<BatchFile.Sequence> parts = new ArrayList<>();
  private final int sliceRows;
  private BatchBuffer pending;

  public Scatter(KeyColumns keys, int width, int depth, Allowance allowance) {
    this.keys = keys;
    this.width = width;
    this.depth = depth;
    this.allowance = allowance;
    file = new BatchFile(width, allowance);
    while (parts.size() < PARTS) {
      parts.add(file.newSequence());
    }
    sliceRows = allowance.sliceRows();
    pending = new BatchBuffer(width, allowance.workspace());
  }

  public void add(Batch batch) {
    BatchStream.of(batch)
        .sliced(sliceRows)
        .forEach(
            slice -> {
              pending.add(slice);
              if (pending.size() >= sliceRows || pending.heapBytes() >= allowance.limit() / 4) {
                flush();
              }
            });
  }

  private void flush() {
    Batch rows = pending.finish();
    pending = new BatchBuffer(width, allowance.workspace());
    long[] hashes = keys.hashes(rows, depth);
    int[] partOf = new int[hashes.length];
    Arrays.setAll(partOf, row -> (int) hashes[row] & (PARTS - 1));
    Buckets buckets = Buckets.of(partOf, partOf.length, PARTS);
    for (int part = 0; part < PARTS; part++) {
      parts.get(part).add(rows.keep(buckets.rowsOf(part)));
    }
  }

  public BatchFile.Sequence part(int part) {
    if (pending.size() > 0) {
      flush();
    }
    return parts.get(part);
  }

  /** Whether one part has all the rows, as it does where they have one key. */
  public boolean isLumped() {
    return IntStream.range(0, PARTS).filter(part -> part(part).rows() > 0).count() <= 1;
  }

  /** The results of a function of each part's number, after which the file is removed. */
  public BatchStream drain(IntFunction<BatchStream> process) {
    return BatchStream.concat(
            IntStream.range(0, PARTS)
                .<Supplier<BatchStream>>mapToObj(part -> () -> process.apply(part))
                .iterator())
        .onEnd(this::close);
  }

  /** The same, of each part that has rows. */
  public BatchStream drainRows(UnaryOperator<BatchStream> process) {
    return drain(
        part -> part(part).rows() == 0 ? BatchStream.EMPTY : process.apply(part(part).read()));
  }

  public void close() {
    file.close();
  }
}
