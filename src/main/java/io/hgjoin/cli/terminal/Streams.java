package io.hgjoin.cli.terminal;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;

/**
 * A command's streams. Results go to {@code out}; progress, warnings and errors to {@code err}.
 *
 * @param out unlike a PrintWriter, it throws when the disk is full or the reader has gone
 */
public record Streams(
    InputStream in, Writer out, PrintWriter err, boolean outIsTerminal, boolean errIsTerminal) {

  /** Prints a warning or an error, which may quote text from a file. */
  public void report(String kind, String message) {
    err.println(kind + ": " + Printable.lines(message));
    err.flush();
  }
}
