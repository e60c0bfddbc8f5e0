package io.hgjoin.operator.key;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.ValueOrder;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The columns by which rows are grouped or joined, and how their values are compared. */
public record KeyColumns(List<Integer> columns, List<ValueType> types) {
  /** The first columns of a batch. */
  public static KeyColumns leading(List<ValueType> types) {
    return new KeyColumns(IntStream.range(0, types.size()).boxed().toList(), types);
  }

  public boolean isEmpty() {
    return columns.isEmpty();
  }

  public Batch of(Batch rows) {
    return rows.project(columns);
  }

  /** A hash of each row's key that is the same however the values are held. */
  public long[] hashes(Batch rows, int seed) {
    long[] hashes = new long[rows.size()];
    Arrays.fill(hashes, seed);
    for (int c = 0; c < columns.size(); c++) {
      ValueType type = types.get(c);
      Values values = rows.column(columns.get(c));
      Words words = type.isWord() ? Words.of(values, rows.size(), type) : null;
      for (int row = 0; row < hashes.length; row++) {
        long hash =
            words == null
                ? Objects.hashCode(ValueOrder.key(values.get(row)))
                : words.isNull(row) ? 0 : type.ordered(words.array()[row]);
        hashes[row] = HashCommon.murmurHash3(HashCommon.mix(hashes[row] + 1) + hash);
      }
    }
    return hashes;
  }
}
