package io.hgjoin.operator.spill;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.PickedValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueCodec;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.resource.Allowance;
import io.hgjoin.resource.SpillFile;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file that holds some sequences of batches, each of which can be read any number of
 * times. A column picked from one of the graph's is written as row numbers. Not thread-safe.
 */
public final class BatchFile implements AutoCloseable {
  /** How a column is written. */
  private enum Form {
    ROWS,
    WORDS,
    OBJECTS
  }

  private static final Form[] FORMS = Form.values();
  private static final ValueType[] TYPES = ValueType.values();

  private final int width;
  private final Allowance allowance;
  private final SpillFile file;
  private final ValueCodec codec = new ValueCodec();
  private final List<Values> origins = new ArrayList<>();

  public BatchFile(int width, Allowance allowance) {
    this.width = width;
    this.allowance = allowance;
    file = allowance.newFile();
  }

  /** Batches in the order in which they were added. */
  public final class Sequence {
    /** Where each batch starts and ends in the file. */
    private final LongArrayList places = new LongArrayList();

    private long rows;

    private Sequence() {}

    public long rows() {
      return rows;
    }

    public int batches() {
      return places.size() / 2;
    }

    public void add(Batch batch) {
      allowance.workspace().checkpoint();
      if (batch.size() > 0) {
        codec.room(Integer.BYTES).putInt(batch.size());
        batch.columns().forEach(column -> write(column.computed(), batch.size()));
        places.add(file.size());
        codec.flush(file);
        places.add(file.size());
        rows += batch.size();
      }
    }

    public Batch get(int index) {
      allowance.workspace().checkpoint();
      long start = places.getLong(2 * index);
      ByteBuffer in = file.read(start, (int) (places.getLong(2 * index + 1) - start));
      int size = in.getInt();
      List<Values> columns = new ArrayList<>(width);
      for (int c = 0; c < width; c++) {
        columns.add(readColumn(in, size));
      }
      return new Batch(size, columns);
    }

    public BatchStream read() {
      return new BatchStream() {
        private int next;

        @Override
        public @Nullable Batch next() {
          return next < batches() ? get(next++) : null;
        }
      };
    }
  }

  public Sequence newSequence() {
    return new Sequence();
  }

  private void write(Values column, int size) {
    Values source = PickedValues.sourceOf(column);
    if (source.isLasting()) {
      if (!origins.contains(source)) {
        origins.add(source);
      }
      int[] rows = PickedValues.rowsOf(column);
      ByteBuffer out = begin(Form.ROWS, 4L + 4L * size).putInt(origins.indexOf(source));
      out.asIntBuffer().put(rows == null ? RowNumbers.range(0, size) : rows, 0, size);
      out.position(out.position() + Integer.BYTES * size);
      return;
    }
    Words words = column.words(null, size);
    if (words == null) {
      begin(Form.OBJECTS, 0);
      for (int row = 0; row < size; row++) {
        codec.write(column.get(row));
      }
      return;
    }
    ByteBuffer out = begin(Form.WORDS, 2L + 9L * size).put((byte) words.type().ordinal());
    out.asLongBuffer().put(words.array(), 0, size);
    out.position(out.position() + Long.BYTES * size).put((byte) (words.nulls() == null ? 0 : 1));
    for (int row = 0; words.nulls() != null && row < size; row++) {
      out.put((byte) (words.isNull(row) ? 1 : 0));
    }
  }

  private ByteBuffer begin(Form form, long length) {
    return codec.room(1 + length).put((byte) form.ordinal());
  }

  private Values readColumn(ByteBuffer in, int size) {
    return switch (FORMS[in.get()]) {
      case ROWS -> {
        Values origin = origins.get(in.getInt());
        int[] rows = new int[size];
        in.asIntBuffer().get(rows);
        in.position(in.position() + Integer.BYTES * size);
        yield origin.pick(rows, size);
      }
      case WORDS -> {
        ValueType type = TYPES[in.get()];
        long[] words = new long[size];
        in.asLongBuffer().get(words);
        boolean[] nulls =
            in.position(in.position() + Long.BYTES * size).get() == 0 ? null : new boolean[size];
        for (int row = 0; nulls != null && row < size; row++) {
          nulls[row] = in.get() != 0;
        }
        yield new Words(type, words, nulls);
      }
      case OBJECTS -> new ObjectValues(codec.readAll(in, size));
    };
  }

  @Override
  public void close() {
    file.close();
  }
}
