package io.hgjoin.operator;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.operator.join.HeldSide;
import io.hgjoin.operator.join.JoinSpec;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.operator.spill.BatchFile;
import io.hgjoin.operator.spill.BoundedKeys;
import io.hgjoin.resource.Allowance;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a recursion under UNION has given. The early ones are in a hash table. Once that
 * fills its memory the later ones go to a file, which each further round reads once. Not
 * thread-safe.
 */
final class FoundRows {
  /** A recursion that reads its file more often than this most likely has no end. */
  private static final int MOST_READINGS = 100;

  /** So many rows are read again in a moment, however many readings that takes. */
  private static final int FEW_ROWS = 1 << 21;

  private final List<ValueType> types;
  private final Allowance allowance;
  private final KeyNumbers early;
  private BatchFile.@Nullable Sequence later;
  private int readings;

  FoundRows(List<ValueType> types, Allowance allowance) {
    this.types = types;
    this.allowance = allowance;
    early = new KeyNumbers(types);
  }

  /** Those of a round's rows that are new, once each. */
  BatchStream addNew(BatchStream round) {
    BatchStream fitting =
        () -> {
          Batch batch = later == null ? round.next() : null;
          return batch == null ? null : addEarly(batch);
        };
    return fitting.then(() -> later == null ? BatchStream.EMPTY : addLater(round, later));
  }

  private Batch addEarly(Batch batch) {
    Batch rows = batch.keep(early.addNew(batch));
    if (!allowance.hold(early.heapBytes())) {
      later = new BatchFile(types.size(), allowance).newSequence();
    }
    return rows;
  }

  private BatchStream addLater(BatchStream round, BatchFile.Sequence file) {
    if (++readings > MOST_READINGS && readings * file.rows() > FEW_ROWS) {
      throw new HgJoinException(
          "A recursion still finds new rows, %d rounds after they passed the query's memory. If it counts or lists its steps round a cycle, bound them. Else raise memory."
              .formatted(readings));
    }
    Allowance own = allowance.part();
    BatchStream candidates =
        BoundedKeys.distinct(round.map(this::notEarly), KeyColumns.leading(types), 0, own.part());
    List<JoinSpec.Key> keys =
        IntStream.range(0, types.size())
            .mapToObj(column -> new JoinSpec.Key(column, column, types.get(column), true))
            .toList();
    JoinSpec absent =
        new JoinSpec(JoinSpec.Kind.RIGHT_ANTI, keys, List.of(), types.size(), types.size());
    // That join gives no row before it has read the whole file, which may then grow.
    return new HeldSide(candidates, absent, own)
        .join(file.read(), null)
        .sliced(allowance.sliceRows())
        .map(
            rows -> {
              file.add(rows);
              return rows;
            })
        .onEnd(own::release);
  }

  private Batch notEarly(Batch batch) {
    int[] numbers = early.find(batch);
    return batch.keep(RowNumbers.where(batch.size(), row -> numbers[row] == KeyNumbers.ABSENT));
  }
}
