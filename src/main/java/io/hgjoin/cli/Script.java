package io.hgjoin.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.sql.SqlToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.sql.parser.SqlParser;
import org.jspecify.annotations.Nullable;

/** Statements with semicolons between them, and the file that they came from, if any. */
record Script(@Nullable String file, String text) {
  private static final Pattern PLACE = Pattern.compile("Line (\\d+), column (\\d+): ");

  /** One statement, with the place in the script where it starts. */
  record Part(String sql, int line, int column) {}

  /** Reads UTF-8, or UTF-16 with a byte-order mark; the file {@code -} is standard input. */
  static Script read(Path file, InputStream standardInput) {
    boolean piped = file.toString().equals("-");
    String name = piped ? "stdin" : file.toString();
    try {
      byte[] bytes = piped ? standardInput.readAllBytes() : Files.readAllBytes(file);
      boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
      String text = (wide ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return new Script(name, text.startsWith("\uFEFF") ? text.substring(1) : text);
    } catch (NoSuchFileException e) {
      throw new HgJoinException(name + ": no such file. -f takes a file of SQL; -e takes SQL.", e);
    } catch (CharacterCodingException e) {
      throw new HgJoinException(name + ": this is not UTF-8 text. Save it as UTF-8.", e);
    } catch (IOException e) {
      throw new HgJoinException(name + ": cannot be read (" + e.getMessage() + ").", e);
    }
  }

  /** The statements. A script with none is one empty statement, which the driver refuses. */
  List<Part> parts(CalciteConnectionConfig connection) {
    List<Part> parts = new ArrayList<>();
    SqlToken first = null;
    for (SqlToken word :
        SqlToken.split(text, SqlParser.config().withQuoting(connection.quoting()))) {
      if (!word.text().equals(";")) {
        first = first == null ? word : first;
      } else if (first != null) {
        parts.add(part(first, word.start()));
        first = null;
      }
    }
    if (first != null) {
      parts.add(part(first, text.length()));
    }
    return parts.isEmpty() ? List.of(new Part("", 1, 1)) : parts;
  }

  private Part part(SqlToken first, int end) {
    return new Part(text.substring(first.start(), end), first.line(), first.column());
  }

  /** An error in a statement, with its place in the whole script. */
  String place(Part part, String message) {
    Matcher place = PLACE.matcher(message);
    if (!place.lookingAt()) {
      return file == null ? message : file + ":" + part.line() + ": " + message;
    }
    int lineInPart = Integer.parseInt(place.group(1));
    int line = part.line() + lineInPart - 1;
    int column = Integer.parseInt(place.group(2)) + (lineInPart == 1 ? part.column() - 1 : 0);
    String where =
        file == null ? "Line " + line + ", column " + column : file + ":" + line + ":" + column;
    return where + ": " + message.substring(place.end());
  }
}
