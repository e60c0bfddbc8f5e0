package io.hgjoin.load.option;

import io.hgjoin.graph.HgJoinException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says that some attributes or texts hold ids, or references.
 *
 * @param origin who says so: option, DTD, XSD, dialect or inferred
 * @param target the tag of what a reference names, if that is known; or {@code @name}, where that
 *     attribute of the referring element gives the tag
 * @param key the XSD key that the values belong to or name, rather than the document's ids
 */
public record XmlRule(
    Selector at, String origin, Direction direction, @Nullable String target, @Nullable Key key) {

  private static final String NAME = "([^\\s@/>^,()]+)";
  private static final Pattern SYNTAX =
      Pattern.compile("(\\^)?(?:(?:N/)?N)??(?:@N|/text\\(\\))(?:\\s*>\\s*N)?".replace("N", NAME));

  /**
   * Where values stand. Tags are local names.
   *
   * @param parent the tag of the element's parent, or null for any. An id in the text of a given
   *     parent's child is the parent's id.
   * @param tag null for any
   * @param attribute with or without its prefix; null for the element's text
   */
  public record Selector(
      @Nullable String parent, @Nullable String tag, @Nullable String attribute) {
    @Override
    public String toString() {
      return (parent == null ? "" : parent + "/")
          + (tag == null ? "" : tag)
          + (attribute == null ? "/text()" : "@" + attribute);
    }
  }

  /** An XSD key, whose values are unique inside each element with the tag {@code scope}. */
  public record Key(String name, String scope) {}

  /** Which edge a reference makes. */
  public enum Direction {
    /** From the element to what it names. */
    FORWARD,
    /** From what it names to the element. */
    REVERSED,
    /** A {@code dependsOn} edge from what its parent names to what it names. */
    DEPENDENCY
  }

  /** A plain rule for an attribute, or for text where the attribute is null. */
  public static XmlRule of(@Nullable String tag, @Nullable String attribute, String origin) {
    return new XmlRule(new Selector(null, tag, attribute), origin, Direction.FORWARD, null, null);
  }

  public XmlRule directed(Direction other) {
    return new XmlRule(at, origin, other, target, key);
  }

  /** Reads the option {@code ids}. */
  public static List<XmlRule> parseIds(String list) {
    List<XmlRule> rules = parse("ids", list);
    for (XmlRule rule : rules) {
      if (rule.direction != Direction.FORWARD || rule.target != null) {
        throw new HgJoinException(
            "Unknown value '" + rule + "' for option 'ids'. Only references take '^' and '>'.");
      }
    }
    return rules;
  }

  /** Reads the option {@code references}. An empty list says that there are none. */
  public static List<XmlRule> parseReferences(String list) {
    return parse("references", list);
  }

  /** The rule as an option would spell it. */
  @Override
  public String toString() {
    return (direction == Direction.REVERSED ? "^" : "") + at + (target == null ? "" : ">" + target);
  }

  public static String localName(String name) {
    int colon = name.indexOf(':');
    return colon > 0 && colon < name.length() - 1 ? name.substring(colon + 1) : name;
  }

  private static List<XmlRule> parse(String option, String list) {
    List<XmlRule> rules = new ArrayList<>();
    for (String item : list.split(",", -1)) {
      if (item.isBlank()) {
        continue;
      }
      Matcher parts = SYNTAX.matcher(item.strip());
      if (!parts.matches() || (parts.group(3) == null && parts.group(4) == null)) {
        throw new HgJoinException(
            "Unknown value '"
                + item.strip()
                + "' for option '"
                + option
                + "'. Write tag@attribute, @attribute or tag/text(), with commas between them.");
      }
      Selector at = new Selector(tag(parts.group(2)), tag(parts.group(3)), parts.group(4));
      Direction direction = parts.group(1) == null ? Direction.FORWARD : Direction.REVERSED;
      rules.add(new XmlRule(at, "option", direction, tag(parts.group(5)), null));
    }
    return List.copyOf(rules);
  }

  private static @Nullable String tag(@Nullable String name) {
    return name == null ? null : localName(name);
  }
}
