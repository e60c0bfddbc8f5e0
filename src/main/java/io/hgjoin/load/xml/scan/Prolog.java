package io.hgjoin.load.xml.scan;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The start of a document, mended for the parser with every later line left where it was. The XML
 * declaration moves ahead of blank lines and comments, and the DOCTYPE names {@link #DTD}, since
 * the parser fails on an address that is no URL even when it need not open it.
 *
 * @param systemId the DTD that the document named
 */
record Prolog(String text, @Nullable String systemId) {
  /** Stands for the document's external DTD. */
  static final String DTD = "external-subset.hgjoin";

  private static final Pattern DOCTYPE =
      Pattern.compile(
          "<!DOCTYPE\\s+[^\\s\\[>]++(\\s+(?:SYSTEM|PUBLIC\\s*L)\\s*(L))?(?=\\s*[\\[>])"
              .replace("L)", "(?:\"[^\"]*\"|'[^']*'))"));

  /** With {@code needsDtd}, a document that names no DTD gets one. */
  static Prolog mend(String head, boolean needsDtd) {
    String text = head;
    int at = 0;
    while (true) {
      while (at < text.length() && text.charAt(at) <= ' ') {
        at++;
      }
      String closer = text.startsWith("<!--", at) ? "-->" : text.startsWith("<?", at) ? "?>" : "";
      int close = closer.isEmpty() ? -1 : text.indexOf(closer, at + 2);
      if (close < 0) {
        break;
      }
      int end = close + closer.length();
      if (text.startsWith("<?xml", at) && text.charAt(at + "<?xml".length()) <= ' ') {
        text = text.substring(at, end) + text.substring(0, at) + text.substring(end);
      }
      at = end;
    }
    String external = " SYSTEM '" + DTD + "'";
    Matcher doctype = DOCTYPE.matcher(text).region(at, text.length());
    if (!doctype.lookingAt()) {
      return needsDtd && !text.startsWith("<!DOCTYPE", at)
          ? new Prolog(splice(text, at, at, "<!DOCTYPE any" + external + ">"), null)
          : new Prolog(text, null);
    }
    String literal = doctype.group(2);
    if (literal == null) {
      return new Prolog(splice(text, doctype.end(), doctype.end(), needsDtd ? external : ""), null);
    }
    String lineEnds = doctype.group(1).replaceAll("[^\r\n]", " ");
    return new Prolog(
        splice(text, doctype.start(1), doctype.end(1), external + lineEnds),
        literal.substring(1, literal.length() - 1));
  }

  private static String splice(String text, int from, int to, String replacement) {
    return text.substring(0, from) + replacement + text.substring(to);
  }
}
