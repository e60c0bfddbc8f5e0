package io.hgjoin.load.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells a text's encoding from its bytes. */
final class Encodings {
  /** What text is read as when nothing better is known. */
  static final Charset FALLBACK = Charset.forName("windows-1252");

  /** The detector is not trusted with fewer bytes outside ASCII than this. */
  private static final int LEAST_EVIDENCE = 16;

  private static final int START = 1024;
  private static final Pattern DECLARATION =
      Pattern.compile("<\\?xml\\s[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  /** UTF-32LE's mark begins with UTF-16LE's, so it comes first. */
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  /** Where the detector names one of these, the file is far likelier in Windows' near twin. */
  private static final Map<String, String> AS_WINDOWS_HAS_IT =
      Map.of(
          "MACCYRILLIC", "windows-1251",
          "SHIFT_JIS", "windows-31j",
          "EUC-KR", "x-windows-949",
          "BIG5", "x-windows-950");

  private Encodings() {}

  /** Moves past a byte-order mark, and returns the encoding that it shows, if there is one. */
  static @Nullable Charset skipMark(ByteBuffer bytes) {
    for (Charset charset : MARKED) {
      ByteBuffer mark = charset.encode("\uFEFF");
      int length = mark.remaining();
      if (bytes.remaining() >= length && bytes.slice(0, length).equals(mark)) {
        bytes.position(length);
        return charset;
      }
    }
    return null;
  }

  /**
   * The encoding that the start of a file shows: UTF-16 by its zero bytes, or what XML declares.
   * Editors leave a declaration of Unicode behind when they save as something else, so that one is
   * left to {@link #guess}.
   */
  static @Nullable Charset stated(ByteBuffer bytes) {
    String start = ISO_8859_1.decode(bytes.slice(0, Math.min(bytes.limit(), START))).toString();
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i & 1] += start.charAt(i) == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most > start.length() / 8 && Math.min(zeros[0], zeros[1]) * 8 < most) {
      return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }
    Matcher declaration = DECLARATION.matcher(start);
    if (start.stripLeading().startsWith("<")
        && declaration.find()
        && Charset.isSupported(declaration.group(1))) {
      Charset declared = Charset.forName(declaration.group(1));
      return declared.name().startsWith("UTF-") || declared.equals(US_ASCII) ? null : declared;
    }
    return null;
  }

  /** The likeliest encoding of the remaining bytes, which it leaves unread. */
  static Charset guess(ByteBuffer bytes) {
    byte[] sample = new byte[bytes.remaining()];
    bytes.duplicate().get(sample);
    String asUtf8 = new String(sample, UTF_8);
    long broken = broken(asUtf8);
    if (asUtf8.chars().filter(c -> c > 0x7F).count() > 2 * broken) {
      return UTF_8;
    }
    if (isAnotherScript(sample)) {
      UniversalDetector detector = new UniversalDetector();
      detector.handleData(sample);
      detector.dataEnd();
      String found = detector.getDetectedCharset();
      String name = found == null ? null : AS_WINDOWS_HAS_IT.getOrDefault(found, found);
      // The sample may end inside a character.
      if (name != null
          && Charset.isSupported(name)
          && broken(new String(sample, Charset.forName(name))) <= 1) {
        return Charset.forName(name);
      }
    }
    return FALLBACK;
  }

  private static long broken(String decoded) {
    return decoded.chars().filter(c -> c == 0xFFFD).count();
  }

  /**
   * Accents in Latin text stand alone, while whole words of other scripts lie outside ASCII. The
   * detector takes a few accents for Hebrew or Chinese, so it is asked only about such words.
   */
  private static boolean isAnotherScript(byte[] sample) {
    int high = 0;
    int adjacent = 0;
    for (int i = 0; i < sample.length; i++) {
      if (sample[i] < 0) {
        high++;
        adjacent += i > 0 && sample[i - 1] < 0 ? 1 : 0;
      }
    }
    return high >= LEAST_EVIDENCE && adjacent * 3 > high;
  }
}
