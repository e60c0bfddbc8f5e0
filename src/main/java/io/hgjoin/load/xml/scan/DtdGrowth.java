package io.hgjoin.load.xml.scan;

import io.hgjoin.resource.SourceLimit;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reckons how much text the parser will make while it reads a DTD, where it expands entities in
 * values and defaults without asking. A bomb is so refused before the parser sees it.
 */
final class DtdGrowth {
  private static final String LITERAL = "(?:\"[^\"]*+\"|'[^']*+')";
  private static final Pattern DECLARATION =
      Pattern.compile(
          "<!ENTITY\\s++(%\\s++)?([^\\s<>]++)\\s++(L)|<!ATTLIST((?:[^<>'\"]++|L)*+)"
              .replace("(L)", "(" + LITERAL + ")")
              .replace("|L)", "|" + LITERAL + ")"));
  private static final Pattern REFERENCE = Pattern.compile("[%&][^\\s%&;]++;");

  /** Each entity's value and its expanded size, by how it is referred to. */
  private final Map<String, String> values = new HashMap<>();

  private final Map<String, Long> sizes = new HashMap<>();

  /** The characters that reading this part of a DTD adds, after the parts that came before. */
  long of(String dtd) {
    long growth = 0;
    Matcher declaration = DECLARATION.matcher(dtd);
    while (declaration.find() && growth < Integer.MAX_VALUE) {
      if (declaration.group(2) == null) {
        growth += referred(declaration.group(4), "%&", 0);
      } else {
        String value = declaration.group(3).replaceAll("&#(0*37|x0*25);", "%");
        String name = (declaration.group(1) == null ? "&" : "%") + declaration.group(2) + ";";
        values.putIfAbsent(name, value);
        growth += referred(value, "%", 0);
      }
    }
    return growth;
  }

  private long referred(String text, String marks, int depth) {
    long total = 0;
    Matcher reference = REFERENCE.matcher(text);
    while (reference.find() && depth <= SourceLimit.ENTITY_DEPTH.most()) {
      String name = reference.group();
      String value = values.get(name);
      if (value != null && marks.indexOf(name.charAt(0)) >= 0) {
        // An entity that refers to itself is the parser's to refuse.
        if (sizes.putIfAbsent(name, 0L) == null) {
          sizes.put(name, value.length() + referred(value, "%&", depth + 1));
        }
        total = Math.min(Integer.MAX_VALUE, total + sizes.getOrDefault(name, 0L));
      }
    }
    return total;
  }
}
