package io.hgjoin.load.reader;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.sink.Loading;
import java.util.List;

/**
 * Detects and reads one kind of file. All are made at start-up, so one holds no state, and leaves
 * any library to classes that only {@link #read} touches.
 */
public interface FormatReader {
  /** The values of the option {@code format} that lead here; the first is its name. */
  List<Format> formats();

  /** Whether the file is of this kind. */
  boolean recognizes(Head head);

  /** Adds the file to the graph. What spans several files is a {@link Loading#part}. */
  void read(Input file, Loading loading);
}
