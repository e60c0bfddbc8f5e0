package io.hgjoin.jdbc.value;

import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.sql.SQLDataException;
import java.sql.SQLException;

/** Reads the stream that a caller gives for a parameter: all of it, or exactly a stated length. */
final class StreamContents {
  private static final int BUFFER = 1 << 12;

  private StreamContents() {}

  static byte[] bytes(InputStream stream) throws SQLException {
    try {
      return stream.readAllBytes();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  static byte[] bytes(InputStream stream, long length) throws SQLException {
    byte[] bytes = bytes(ByteStreams.limit(stream, Math.max(0, length)));
    checkLength(bytes.length, length);
    return bytes;
  }

  static String text(Reader reader) throws SQLException {
    return upTo(reader, Long.MAX_VALUE);
  }

  static String text(Reader reader, long length) throws SQLException {
    String text = upTo(reader, length);
    checkLength(text.length(), length);
    return text;
  }

  private static String upTo(Reader reader, long most) throws SQLException {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[BUFFER];
    try {
      for (int count = 0; count >= 0 && text.length() < most; ) {
        count = reader.read(buffer, 0, (int) Math.min(BUFFER, most - text.length()));
        text.append(buffer, 0, Math.max(0, count));
      }
    } catch (IOException e) {
      throw unreadable(e);
    }
    return text.toString();
  }

  private static void checkLength(int found, long stated) throws SQLDataException {
    if (found != stated) {
      throw new SQLDataException(
          "The stream gave a length of %d, not the stated %d.".formatted(found, stated), "22026");
    }
  }

  private static SQLException unreadable(IOException cause) {
    return new SQLException("The stream cannot be read: " + cause.getMessage(), "HY000", cause);
  }
}
