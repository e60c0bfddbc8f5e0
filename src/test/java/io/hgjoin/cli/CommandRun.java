package io.hgjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hgjoin.cli.terminal.Streams;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;

/** What one call of the command line, in this JVM, printed and returned. */
public record CommandRun(int status, String out, String err) {
  /** Calls it with nothing on standard input, and with no terminal. */
  public static CommandRun of(String... args) {
    return of("", false, args);
  }

  static CommandRun of(String input, boolean terminal, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    ByteArrayInputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
    int status = Main.run(new Streams(in, out, new PrintWriter(err), terminal, terminal), args);
    return new CommandRun(status, out.toString(), err.toString());
  }
}
