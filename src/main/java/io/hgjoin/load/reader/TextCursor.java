package io.hgjoin.load.reader;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A position in a text file, for the parsers that are our own. It keeps to the limits. */
public final class TextCursor {
  /** What {@link #peek} and {@link #next} give after the last character. */
  public static final int END = -1;

  private final Input file;
  private final Reader text;
  private final char[] buffer = new char[1 << 14];
  private int position;
  private int limit;
  private int previous = '\n';
  private long line;
  private int depth;

  private TextCursor(Input file, Reader text) {
    this.file = file;
    this.text = text;
  }

  /** Hands the file to a parser, and gives any limit that it passes a place. */
  public static void read(Input file, Consumer<TextCursor> parser) {
    try (Reader text = file.read()) {
      TextCursor cursor = new TextCursor(file, text);
      try {
        parser.accept(cursor);
      } catch (SourceLimit.Exceeded e) {
        throw cursor.error(String.valueOf(e.getMessage()));
      }
    } catch (IOException e) {
      throw Input.unreadable(file.name(), e);
    }
  }

  /** The line of the last character that was taken, counted from 1. */
  public long line() {
    return line;
  }

  /** The next character, which stays. */
  public int peek() {
    if (position == limit) {
      try {
        limit = Math.max(0, text.read(buffer));
        position = 0;
      } catch (IOException e) {
        throw Input.unreadable(file.name(), e);
      }
    }
    return position < limit ? buffer[position] : END;
  }

  /** Takes the next character. */
  public int next() {
    int c = peek();
    if (c != END) {
      position++;
      line += previous == '\n' || (previous == '\r' && c != '\n') ? 1 : 0;
      previous = c;
    }
    return c;
  }

  /** Takes the next character if it is this one. */
  public boolean skip(char c) {
    return peek() == c && next() == c;
  }

  /** Takes characters for as long as they pass the test. */
  public String takeWhile(IntPredicate test) {
    StringBuilder taken = new StringBuilder();
    while (peek() != END && test.test(peek())) {
      append(taken, next());
    }
    return taken.toString();
  }

  /** Takes the rest of the line, and returns it without its end; null after the last. */
  public @Nullable String nextLine() {
    if (peek() == END) {
      return null;
    }
    String rest = takeWhile(c -> c != '\n' && c != '\r' && c != '\u001A');
    if (next() == '\r') {
      skip('\n');
    }
    return rest;
  }

  /** Passes over white space, DOS's end mark, and comments from {@code #} to the line's end. */
  public void skipBlanks() {
    for (int c = peek(); c == '#' || (c >= 0 && c <= ' ') || c == '\uFEFF'; c = peek()) {
      if (next() == '#') {
        nextLine();
      }
    }
  }

  /** Adds a character to a value, within the limit on its size. */
  public static void append(StringBuilder value, int c) {
    SourceLimit.VALUE_SIZE.check(value.length() + 1L);
    value.append((char) c);
  }

  /** Counts a level of nesting, within the limit that lets a parser recurse. */
  public void descend() {
    SourceLimit.NESTING.check(++depth);
  }

  public void ascend() {
    depth--;
  }

  /** The error for a fault on the current line. */
  public HgJoinException error(String message) {
    return ProblemLog.failure(file.name(), line, message);
  }
}
