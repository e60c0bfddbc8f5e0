package io.hgjoin.load.reader;

import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.input.Input;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The start of a file, by which its format is detected. It is read when first asked for. */
public final class Head {
  private static final int LENGTH = 1 << 16;
  private static final int MAGIC = 512;

  /** A tag, comment or declaration; {@code <http://...>} starts a row of an edge list. */
  private static final Pattern MARKUP =
      Pattern.compile("\\s*+<([?!]|[^\\s<>/:]++(:[^\\s<>/:]++)?(\\s|/?>|$))");

  private static final Pattern COMMENT = Pattern.compile("\\s++|(#|%|//|```).*+|(?s:/\\*.*?\\*/)");

  private final Input file;
  private final boolean isAlone;
  private @Nullable String magic;
  private @Nullable String text;
  private @Nullable Set<String> members;

  /** In a folder, a file that cannot be read has an empty head. Alone, it is an error. */
  public Head(Input file, boolean isAlone) {
    this.file = file;
    this.isAlone = isAlone;
  }

  public Input file() {
    return file;
  }

  /** Whether the file is the whole source. */
  public boolean isAlone() {
    return isAlone;
  }

  /** Whether the file's extension is one of these. */
  public boolean isNamed(String... extensions) {
    return List.of(extensions).contains(file.extension());
  }

  /** The first bytes, each as one character. */
  public String magic() {
    if (magic == null) {
      magic = attempt(() -> file.magic(MAGIC));
    }
    return magic;
  }

  public boolean isZip() {
    return magic().startsWith("PK\3\4");
  }

  public boolean isParquet() {
    return magic().matches("(?s)PAR1[\\x00-\\x08\\x0E-\\x1F&].*");
  }

  /** The first characters. */
  public String text() {
    if (text == null) {
      text = isZip() || isParquet() ? "" : attempt(() -> file.head(LENGTH));
    }
    return text;
  }

  /** Whether the text, after any comments, starts with a match of this expression. */
  public boolean startsWith(String regex) {
    Matcher comment = COMMENT.matcher(text());
    int start = 0;
    while (comment.region(start, text().length()).lookingAt()) {
      start = comment.end();
    }
    return Pattern.compile(regex).matcher(text()).region(start, text().length()).lookingAt();
  }

  /** Whether some line starts with a match of this expression. */
  public boolean hasLine(String regex) {
    return Pattern.compile("(?m)^(?:" + regex + ")").matcher(text()).find();
  }

  /** A stray control character does not make a text binary; a few in a hundred do. */
  public boolean isBinary() {
    long controls = text().chars().filter(c -> c < '\t').count();
    return controls > 2 && controls * 100 > text().length();
  }

  public boolean isMarkup() {
    return MARKUP.matcher(text()).lookingAt();
  }

  public boolean isJson() {
    return startsWith("(\\[\\s*+)?\\{\\s*+[\"}/]") || (isNamed("json") && startsWith("\\["));
  }

  /** Whether the file is a JSON object, and this member has been seen in it. */
  public boolean hasMember(String name) {
    if (members == null) {
      members = isJson() ? JsonScanner.memberNames(text()) : Set.of();
    }
    return members.contains(name);
  }

  /** Looks for members in all of a JSON file, and returns whether it is one. */
  public boolean findAllMembers() {
    if (!isJson()) {
      return false;
    }
    Set<String> all = new HashSet<>();
    members = all;
    attempt(
        () -> {
          JsonScanner.scan(file, json -> json.memberNames(all));
          return "";
        });
    return true;
  }

  private String attempt(Supplier<String> reading) {
    try {
      return reading.get();
    } catch (HgJoinException e) {
      if (isAlone) {
        throw e;
      }
      return "";
    }
  }
}
