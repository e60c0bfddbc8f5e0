package io.hgjoin.load.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.hgjoin.load.sink.ProblemLog;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a file in one pass. A byte-order mark decides the encoding, else the option, else an XML
 * declaration. Otherwise the text is ASCII until it is not, and the bytes from there on decide.
 */
final class TextDecoder extends Reader {
  private static final int BUFFER = 1 << 16;

  private final Input input;
  private final InputStream in;
  private final @Nullable Charset given;
  private final ProblemLog problems;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER / 4).limit(0);
  private CharsetDecoder decoder = US_ASCII.newDecoder();
  private boolean isStarted;
  private boolean isStated;
  private boolean isEnded;
  private boolean hasWarned;
  private long bytesRead;

  TextDecoder(Input input, InputStream in, @Nullable Charset given, ProblemLog problems) {
    this.input = input;
    this.in = in;
    this.given = given;
    this.problems = problems;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !decode()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean decode() throws IOException {
    if (!isStarted) {
      start();
    }
    chars.clear();
    while (true) {
      CoderResult result = decoder.decode(bytes, chars, isEnded);
      if (chars.position() > 0 || (isEnded && result.isUnderflow())) {
        return chars.flip().hasRemaining();
      }
      if (result.isError()) {
        recover();
      } else {
        fill();
      }
    }
  }

  private void start() throws IOException {
    isStarted = true;
    fill();
    Charset stated = Encodings.skipMark(bytes);
    if (stated == null) {
      stated = given != null ? given : Encodings.stated(bytes);
    }
    if (stated != null) {
      isStated = true;
      decoder = stated.newDecoder();
    }
  }

  /** Deals with a byte that the decoder refuses. */
  private void recover() throws IOException {
    Charset charset = decoder.charset();
    if (isStated) {
      throw ProblemLog.failure(
          input.name(),
          line(),
          "the text is not valid " + charset + ". Name its encoding with the option 'encoding'.");
    }
    if (charset.equals(US_ASCII)) {
      fill();
      Charset guess = Encodings.guess(bytes);
      decoder = guess.newDecoder();
      if (!guess.equals(UTF_8)) {
        warn("the text is not UTF-8, and was read as " + guess + ".");
      }
    } else {
      warn("some bytes are not " + charset + ", and were read as " + Encodings.FALLBACK + ".");
      chars.put(new String(new byte[] {bytes.get()}, Encodings.FALLBACK));
    }
  }

  private void warn(String message) throws IOException {
    if (!hasWarned) {
      hasWarned = true;
      problems.add(
          ProblemLog.Kind.ENCODING,
          input.name(),
          line(),
          () -> message + " The option 'encoding' settles it.");
    }
  }

  private long line() throws IOException {
    return input.lineAt(bytesRead - bytes.remaining());
  }

  private void fill() throws IOException {
    bytes.compact();
    while (bytes.hasRemaining() && !isEnded) {
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      isEnded = count < 0;
      bytes.position(bytes.position() + Math.max(0, count));
      bytesRead += Math.max(0, count);
    }
    bytes.flip();
  }
}
