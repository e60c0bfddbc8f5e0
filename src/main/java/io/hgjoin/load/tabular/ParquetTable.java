package io.hgjoin.load.tabular;

import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.sink.Property;
import io.hgjoin.load.table.Rows;
import io.hgjoin.resource.SourceLimit;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.VersionParser;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The flat columns of a Parquet file, read a row group at a time. */
final class ParquetTable {
  private final Input file;
  private final MessageType schema;

  ParquetTable(Input file, Loading loading) {
    this.file = file;
    List<Type> flat = new ArrayList<>();
    try (ParquetFileReader reader = open()) {
      for (Type field : reader.getFileMetaData().getSchema().getFields()) {
        if (field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED)) {
          flat.add(field);
        } else {
          loading
              .problems()
              .add(
                  ProblemLog.Kind.SKIPPED,
                  file.name(),
                  0,
                  () ->
                      "column "
                          + ProblemLog.quote(field.getName())
                          + " holds lists or records, and was skipped.");
        }
      }
      SourceLimit.COLUMNS.check(flat.size());
      schema = new MessageType("table", flat);
    } catch (IOException | RuntimeException | StackOverflowError e) {
      throw failure(e);
    }
  }

  List<Property> columns() {
    return schema.getColumns().stream()
        .map(column -> new ParquetColumn(column).property())
        .toList();
  }

  Rows rows() {
    try {
      return new Cursor(open());
    } catch (IOException | RuntimeException e) {
      throw failure(e);
    }
  }

  private ParquetFileReader open() throws IOException {
    SeekableByteChannel channel = file.channel();
    try {
      ParquetReadOptions options =
          ParquetReadOptions.builder(new PlainParquetConfiguration())
              .withCodecFactory(new ParquetCodecs(file))
              .usePageChecksumVerification()
              .build();
      return ParquetFileReader.open(new ChannelFile(channel), options);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** The library throws all sorts of things at a broken file, and wraps our own errors. */
  private HgJoinException failure(Throwable e) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof HgJoinException known) {
        return known;
      }
    }
    HgJoinException failure =
        ProblemLog.failure(
            file.name(),
            0,
            "cannot be read as Parquet ("
                + ProblemLog.quote(String.valueOf(e.getMessage()))
                + "). Check that it is whole.");
    failure.initCause(e);
    return failure;
  }

  private final class Cursor implements Rows {
    private final ParquetFileReader reader;
    private final ParquetColumn[] columns =
        schema.getColumns().stream().map(ParquetColumn::new).toArray(ParquetColumn[]::new);
    private final ColumnReaderImpl[] values = new ColumnReaderImpl[columns.length];
    private long row;
    private long groupEnd;

    Cursor(ParquetFileReader reader) {
      this.reader = reader;
      reader.setRequestedSchema(schema);
    }

    @Override
    public String name() {
      return file.name();
    }

    @Override
    public long line() {
      return row;
    }

    @Override
    public boolean next() {
      try {
        while (row == groupEnd) {
          if (!nextGroup()) {
            return false;
          }
        }
        row++;
        for (int i = 0; i < columns.length; i++) {
          columns[i].take(values[i]);
        }
        return true;
      } catch (IOException | RuntimeException e) {
        throw failure(e);
      }
    }

    @Override
    public @Nullable CharSequence get(int column) {
      return columns[column].text();
    }

    @Override
    public @Nullable CharSequence key(int column) {
      return columns[column].key();
    }

    @Override
    public @Nullable ColumnType wordType(int column) {
      return columns[column].wordType();
    }

    @Override
    public long word(int column) {
      return columns[column].word();
    }

    @Override
    public void close() {
      try {
        reader.close();
      } catch (IOException e) {
        throw failure(e);
      }
    }

    private boolean nextGroup() throws IOException {
      PageReadStore group = reader.readNextRowGroup();
      if (group == null) {
        return false;
      }
      // A run of equal values takes a few bytes however long it is, so each row counts as one.
      file.countUnpacked(Math.min(Math.max(0, group.getRowCount()), 1L << 40));
      groupEnd += group.getRowCount();
      for (int i = 0; i < values.length; i++) {
        ColumnDescriptor column = columns[i].descriptor();
        values[i] =
            new ColumnReaderImpl(
                column, group.getPageReader(column), new PrimitiveConverter() {}, writer());
      }
      return true;
    }

    /** The library works around the faults of some writers. */
    private VersionParser.@Nullable ParsedVersion writer() {
      try {
        return VersionParser.parse(reader.getFileMetaData().getCreatedBy());
      } catch (VersionParser.VersionParseException | RuntimeException e) {
        return null;
      }
    }
  }

  private record ChannelFile(SeekableByteChannel channel) implements InputFile {
    @Override
    public long getLength() throws IOException {
      return channel.size();
    }

    @Override
    public SeekableInputStream newStream() {
      return new DelegatingSeekableInputStream(Channels.newInputStream(channel)) {
        @Override
        public long getPos() throws IOException {
          return channel.position();
        }

        @Override
        public void seek(long position) throws IOException {
          channel.position(position);
        }
      };
    }

    @Override
    public String toString() {
      return "the file";
    }
  }
}
