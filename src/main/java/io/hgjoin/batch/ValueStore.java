package io.hgjoin.batch;

import io.hgjoin.resource.SpillFile;
import io.hgjoin.resource.Workspace;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column that grows. Past its budget, text and numbers go to a temporary file; values of other
 * types stay on the heap.
 */
final class ValueStore implements Values {
  private static final int PAGE_BYTES = 1 << 14;
  private static final int BOX_BYTES = 24;

  /** What follows the mark in the file. */
  private enum Mark {
    NULL,
    INTEGER,
    LONG,
    DOUBLE,
    TEXT,
    DECIMAL,
    ON_HEAP
  }

  private static final Mark[] MARKS = Mark.values();

  private final Workspace workspace;
  private final List<@Nullable Object> first = new ArrayList<>();
  private final List<Object> unwritable = new ArrayList<>();

  /** Where each row after {@link #first} ends in the file. */
  private final LongArrayList ends = new LongArrayList();

  private final long budget;
  private long heapBytes;
  private @Nullable SpillFile file;
  private ByteBuffer page = ByteBuffer.allocate(0);

  ValueStore(long budget, Workspace workspace) {
    this.budget = budget;
    this.workspace = workspace;
  }

  long heapBytes() {
    return heapBytes;
  }

  void add(@Nullable Object value) {
    if (heapBytes < budget) {
      first.add(value);
      heapBytes += BOX_BYTES + (value instanceof String text ? BOX_BYTES + 2L * text.length() : 0);
      return;
    }
    if (value == null) {
      begin(Mark.NULL, 0);
    } else if (value instanceof Integer number) {
      begin(Mark.INTEGER, Integer.BYTES).putInt(number);
    } else if (value instanceof Long number) {
      begin(Mark.LONG, Long.BYTES).putLong(number);
    } else if (value instanceof Double number) {
      begin(Mark.DOUBLE, Double.BYTES).putDouble(number);
    } else if (value instanceof String || value instanceof BigDecimal) {
      String text = value.toString();
      ByteBuffer bytes =
          begin(value instanceof String ? Mark.TEXT : Mark.DECIMAL, 2 * text.length());
      text.chars().forEach(unit -> bytes.putChar((char) unit));
    } else {
      begin(Mark.ON_HEAP, Integer.BYTES).putInt(unwritable.size());
      unwritable.add(value);
    }
  }

  private ByteBuffer begin(Mark mark, int length) {
    if (page.remaining() <= length) {
      flush();
      page = ByteBuffer.allocate(Math.max(PAGE_BYTES, length + 1));
    }
    ends.add(start(ends.size()) + 1 + length);
    return page.put((byte) mark.ordinal());
  }

  private long start(int spilledRow) {
    return spilledRow == 0 ? 0 : ends.getLong(spilledRow - 1);
  }

  private SpillFile flush() {
    if (file == null) {
      file = workspace.newFile();
    }
    file.append(page.flip());
    page.clear();
    return file;
  }

  @Override
  public @Nullable Object get(int row) {
    if (row < first.size()) {
      return first.get(row);
    }
    long start = start(row - first.size());
    ByteBuffer bytes = flush().read(start, (int) (ends.getLong(row - first.size()) - start));
    return switch (MARKS[bytes.get()]) {
      case NULL -> null;
      case INTEGER -> Integer.valueOf(bytes.getInt());
      case LONG -> Long.valueOf(bytes.getLong());
      case DOUBLE -> Double.valueOf(bytes.getDouble());
      case TEXT -> bytes.asCharBuffer().toString();
      case DECIMAL -> new BigDecimal(bytes.asCharBuffer().toString());
      case ON_HEAP -> unwritable.get(bytes.getInt());
    };
  }
}
