package io.hgjoin.batch;

import io.hgjoin.batch.column.ValueCodec;
import io.hgjoin.batch.column.Values;
import io.hgjoin.resource.SpillFile;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column that grows. Past its budget, values go to a temporary file. Not thread-safe. */
final class ValueStore implements Values {
  private static final int PAGE_BYTES = 1 << 14;

  private final Workspace workspace;
  private final List<@Nullable Object> first = new ArrayList<>();
  private final ValueCodec codec = new ValueCodec();

  /** Where each row after {@link #first} ends in the file. */
  private final LongArrayList ends = new LongArrayList();

  private final long budget;
  private long heapBytes;
  private @Nullable SpillFile file;

  ValueStore(long budget, Workspace workspace) {
    this.budget = budget;
    this.workspace = workspace;
  }

  long heapBytes() {
    return heapBytes + (long) Long.BYTES * ends.size();
  }

  void add(@Nullable Object value) {
    if (heapBytes < budget) {
      first.add(value);
      heapBytes += ValueCodec.heapBytes(value);
      return;
    }
    codec.write(value);
    ends.add((file == null ? 0 : file.size()) + codec.pending());
    if (codec.pending() >= PAGE_BYTES) {
      flush();
    }
  }

  private SpillFile flush() {
    if (file == null) {
      file = workspace.newFile();
    }
    codec.flush(file);
    return file;
  }

  @Override
  public @Nullable Object get(int row) {
    int spilled = row - first.size();
    if (spilled < 0) {
      return first.get(row);
    }
    long start = spilled == 0 ? 0 : ends.getLong(spilled - 1);
    return codec.read(flush().read(start, (int) (ends.getLong(spilled) - start)));
  }
}
