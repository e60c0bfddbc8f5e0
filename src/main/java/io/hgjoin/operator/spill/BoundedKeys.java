package io.hgjoin.operator.spill;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.resource.Allowance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers keys until it is sealed. From then on it takes only rows whose keys it knows, and puts
 * the others aside, to be worked through once those are done. Not thread-safe.
 */
public final class BoundedKeys {
  /**
   * The rows of a batch that were taken.
   *
   * @param numbers the number of each one's key
   * @param firstRows those whose key had not come before, rising
   */
  public record Numbered(Batch rows, int[] numbers, int[] firstRows) {}

  private final KeyColumns keys;
  private final int depth;
  private final Allowance allowance;
  private KeyNumbers numbers;
  private boolean isSealed;
  private @Nullable Scatter overflow;

  /** The depth is how often these rows have been put aside before. */
  public BoundedKeys(KeyColumns keys, int depth, Allowance allowance) {
    this.keys = keys;
    this.depth = depth;
    this.allowance = allowance;
    numbers = new KeyNumbers(keys.types());
  }

  /** The first row of each key. They come as they are found, for as long as the memory lasts. */
  public static BatchStream distinct(
      BatchStream input, KeyColumns keys, int depth, Allowance allowance) {
    BoundedKeys seen = new BoundedKeys(keys, depth, allowance);
    return input
        .sliced(allowance.sliceRows())
        .map(
            batch -> {
              Numbered taken = seen.add(batch);
              if (!allowance.hold(seen.heapBytes())) {
                seen.seal();
              }
              return taken.rows().keep(taken.firstRows());
            })
        .then(seen::distinctOfOverflow);
  }

  /** The first row of each key that was put aside. */
  public BatchStream distinctOfOverflow() {
    Scatter rest = takeOverflow();
    return rest == null
        ? BatchStream.EMPTY
        : rest.drainRows(part -> distinct(part, keys, depth + 1, allowance));
  }

  public int count() {
    return numbers.count();
  }

  public long heapBytes() {
    return numbers.heapBytes();
  }

  public void seal() {
    isSealed = true;
  }

  public Numbered add(Batch batch) {
    allowance.workspace().checkpoint();
    if (!isSealed) {
      int before = numbers.count();
      int[] found = numbers.add(keys.of(batch));
      return new Numbered(batch, found, numbers.firstRows(found, before));
    }
    int[] found = numbers.find(keys.of(batch));
    int[] known = RowNumbers.where(batch.size(), row -> found[row] >= 0);
    if (known.length < batch.size()) {
      if (overflow == null) {
        overflow = new Scatter(keys, batch.columns().size(), depth, allowance);
      }
      overflow.add(batch.keep(RowNumbers.where(batch.size(), row -> found[row] < 0)));
    }
    return new Numbered(
        batch.keep(known), RowNumbers.gather(found, known, known.length), new int[0]);
  }

  /** The number of each row's key, or -1. */
  public int[] find(Batch batch) {
    return numbers.find(keys.of(batch));
  }

  public boolean hasOverflow() {
    return overflow != null;
  }

  /** Forgets the keys, and gives the rows that were put aside, if any were. */
  public @Nullable Scatter takeOverflow() {
    numbers = new KeyNumbers(List.of());
    return overflow;
  }
}
