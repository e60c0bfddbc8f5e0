package io.hgjoin.load.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.hgjoin.resource.SourceLimit;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The cells of the record that FastCSV has just read. Each record reuses the same objects. */
final class CsvCells extends AbstractBaseCsvCallbackHandler<CsvCells> {
  /** As a separator: any run of blanks and tabs. */
  static final char BLANKS = ' ';

  /**
   * How a text is split into cells.
   *
   * @param hasQuotes false where a quote is a character like any other
   * @param padsQuotes whether blanks may stand outside a cell's quotes, which is slower to parse
   */
  record Syntax(char separator, boolean hasQuotes, boolean padsQuotes) {}

  /** A cell, without the blanks around it. */
  static final class Cell implements CharSequence {
    private char[] chars = new char[16];
    private int length;
    private boolean isQuoted;

    boolean isQuoted() {
      return isQuoted;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public char charAt(int index) {
      return chars[index];
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return toString().substring(start, end);
    }

    @Override
    public String toString() {
      return new String(chars, 0, length);
    }
  }

  private final Syntax syntax;
  private Cell[] cells = new Cell[0];
  private int size;
  private long characters;

  CsvCells(Syntax syntax) {
    this.syntax = syntax;
  }

  /** A parser that fills this with each record in turn. */
  CsvReader<CsvCells> parse(Reader text) {
    return CsvReader.builder()
        .fieldSeparator(syntax.separator())
        .quoteCharacter(syntax.hasQuotes() ? '"' : '\uFFFF')
        .trimWhitespacesAroundQuotes(syntax.padsQuotes() && syntax.separator() != BLANKS)
        .allowUnclosedQuote(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .maxBufferSize(SourceLimit.VALUE_SIZE.most())
        .build(this, syntax.separator() == BLANKS ? new TabsAsBlanks(text) : text);
  }

  /** The line where the record starts, counted from 1. */
  long line() {
    return getStartingLineNumber();
  }

  int size() {
    return size;
  }

  /** How many cells there are, up to the last that is not empty. */
  int filled() {
    int filled = size;
    while (filled > 0 && cells[filled - 1].length == 0) {
      filled--;
    }
    return filled;
  }

  Cell get(int column) {
    return cells[column];
  }

  /** Whether the record starts as a comment does. */
  boolean isMarked() {
    if (size == 1 && isFence(cells[0])) {
      return true;
    }
    return size > 0
        && !cells[0].isQuoted
        && cells[0].length > 0
        && isMark(cells[0].chars[0])
        && !(size > 1 && isTag(cells[0]) && isTag(cells[1]));
  }

  /** Whether a line opens or closes a block of Markdown, as a pasted table may have. */
  static boolean isFence(CharSequence line) {
    return line.length() >= 3 && line.charAt(0) == '`' && line.toString().matches("```\\w*");
  }

  /** Two hashtags start no comment. */
  private static boolean isTag(Cell cell) {
    return cell.length > 1 && cell.chars[0] == '#' && Character.isLetter(cell.chars[1]);
  }

  static boolean isMark(char c) {
    return c == '#' || c == '%';
  }

  List<String> toList() {
    List<String> list = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      list.add(cells[i].toString().strip());
    }
    return list;
  }

  @Override
  protected void handleBegin(long line) {
    size = 0;
    characters = 0;
  }

  @Override
  protected void handleField(int index, char[] chars, int offset, int length, boolean isQuoted) {
    int from = offset;
    int to = offset + length;
    if (!isQuoted) {
      while (from < to && isBlank(chars[from])) {
        from++;
      }
      while (from < to && isBlank(chars[to - 1])) {
        to--;
      }
      if (from == to && syntax.separator() == BLANKS) {
        return;
      }
    }
    if (size == cells.length) {
      SourceLimit.COLUMNS.check(size + 1L);
      cells = Arrays.copyOf(cells, size + 1);
      cells[size] = new Cell();
    }
    Cell cell = cells[size++];
    cell.length = to - from;
    cell.isQuoted = isQuoted;
    characters += cell.length;
    if (cell.chars.length < cell.length) {
      SourceLimit.ROW_SIZE.check(characters);
      cell.chars = new char[cell.length];
    }
    System.arraycopy(chars, from, cell.chars, 0, cell.length);
  }

  @Override
  protected CsvCells buildRecord() {
    return this;
  }

  /**
   * Takes in DOS's end mark, the no-break space, and the byte-order mark where files were joined.
   */
  private static boolean isBlank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == '\u001A' || c == '\u00A0' || c == '\uFEFF';
  }

  /** FastCSV knows one separator at a time. */
  private static final class TabsAsBlanks extends FilterReader {
    TabsAsBlanks(Reader in) {
      super(in);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      int count = in.read(target, offset, length);
      for (int i = offset; i < offset + count; i++) {
        target[i] = target[i] == '\t' ? BLANKS : target[i];
      }
      return count;
    }
  }
}
