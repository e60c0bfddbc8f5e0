package io.hgjoin.cli.terminal;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.sql.SQLException;
import java.util.Optional;
import org.jline.reader.Completer;
import org.jline.reader.History;
import org.jline.reader.LineReader;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import sqlline.SqlLine;

/**
 * SQLLine with our completion, through which no text drives the terminal: not in an error, a
 * completion, or a result that did not come through {@link PrintableDriver}.
 */
public final class PrintableShell extends SqlLine {
  private final Completer names;

  /** A shell that also offers these names. */
  public PrintableShell(Completer names) {
    this.names = names;
  }

  @Override
  public LineReader getConsoleReader(InputStream in, History history) throws IOException {
    LineReaderImpl reader = (LineReaderImpl) super.getConsoleReader(in, history);
    Completer own = reader.getCompleter();
    reader.setCompleter(
        (line, parsed, candidates) -> {
          if (own != null) {
            own.complete(line, parsed, candidates);
          }
          names.complete(line, parsed, candidates);
          candidates.removeIf(each -> each.value().chars().anyMatch(Printable::isControl));
        });
    return reader;
  }

  @Override
  public void output(String text, boolean newline, PrintStream out) {
    super.output(Printable.layout(text), newline, out);
  }

  /** With colours on, this does not pass through the method above. */
  @Override
  public void output(AttributedString text, boolean newline, PrintStream out) {
    AttributedStringBuilder printable = new AttributedStringBuilder();
    for (int start = 0; start < text.length(); start = text.runLimit(start)) {
      String run = text.subSequence(start, text.runLimit(start)).toString();
      printable.append(Printable.layout(run), text.styleAt(start));
    }
    super.output(printable.toAttributedString(), newline, out);
  }

  /** SQLLine would write a stack trace straight to the stream. */
  @Override
  public void handleException(Throwable thrown) {
    Optional<SQLException> failure =
        Throwables.getCausalChain(thrown).stream()
            .filter(SQLException.class::isInstance)
            .map(SQLException.class::cast)
            .findFirst();
    error(
        failure
            .map(
                e ->
                    "Error: %s (state=%s,code=%d)"
                        .formatted(e.getMessage(), e.getSQLState(), e.getErrorCode()))
            .orElseGet(() -> "Error: " + Throwables.getRootCause(thrown)));
    if (getOpts().getVerbose()) {
      error(Throwables.getStackTraceAsString(thrown));
    }
  }
}
