package io.hgjoin.load.xml.link;

import static io.hgjoin.load.sink.KeyTable.NONE;

import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.xml.tree.ElementTree;
import io.hgjoin.load.xml.tree.Place;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the values of one selection name. A value is an id, a list of them, {@code #id}, {@code
 * url(#id)}, {@code prefix:id} or one of EMF's paths.
 */
final class ReferenceResolver {
  private static final Pattern URL = Pattern.compile("url\\(\\s*['\"]?(#[^\\s'\")]++)");

  private static final int CHUNK = 1 << 14;

  private final RuleEntries selection;
  private final ElementTree tree;
  private final IdSpaces ids;
  private final NamePaths paths;

  /** Each element's word on its target's tag, where the rule leaves the tag to an attribute. */
  private final Map<Integer, String> targetTags = new HashMap<>();

  /** Side by side: the entry, and a node that it names. */
  private final IntArrayList entries = new IntArrayList();

  private final IntArrayList targets = new IntArrayList();

  /** The entries with a name that is no id. */
  private final IntArrayList dangling = new IntArrayList();

  private int[] foundAhead = {};
  private int names;
  private int values;
  private int convincing;
  private int numeric;

  ReferenceResolver(RuleEntries selection, ElementTree tree, IdSpaces ids, NamePaths paths) {
    this.paths = paths;
    this.selection = selection;
    this.tree = tree;
    this.ids = ids;
    String target = selection.rule().target();
    if (target != null && target.startsWith("@")) {
      tree.forEachValue(selection.place().tag(), target.substring(1), targetTags::put);
    }
  }

  /**
   * Tasks that look up the values that are one id each, ahead of {@link #run}. They let threads
   * share a large selection whose values are known to be references.
   */
  List<Runnable> lookups() {
    int[] found = new int[selection.entries().size()];
    foundAhead = found;
    List<Runnable> tasks = new ArrayList<>();
    for (int start = 0; start < found.length; start += CHUNK) {
      int from = start;
      tasks.add(
          () -> {
            for (int i = from; i < Math.min(found.length, from + CHUNK); i++) {
              int entry = selection.entries().getInt(i);
              found[i] =
                  visibleTo(selection.place().node(entry)).get(selection.place().value(entry));
            }
          });
    }
    return tasks;
  }

  /** Looks every value up. It changes nothing that others see, so resolutions run in parallel. */
  void run() {
    Place place = selection.place();
    for (int i = 0; i < selection.entries().size(); i++) {
      int entry = selection.entries().getInt(i);
      if (i < foundAhead.length && foundAhead[i] != NONE) {
        entries.add(entry);
        targets.add(foundAhead[i]);
        names++;
        values++;
        convincing++;
        continue;
      }
      String value = place.value(entry);
      if (!value.isEmpty()) {
        resolve(entry, value, visibleTo(place.node(entry)));
      }
    }
  }

  RuleEntries selection() {
    return selection;
  }

  IntArrayList entries() {
    return entries;
  }

  IntArrayList targets() {
    return targets;
  }

  IntArrayList dangling() {
    return dangling;
  }

  /** How many names the values hold. */
  int names() {
    return names;
  }

  /** How many values are not empty. */
  int values() {
    return values;
  }

  /** How many values name other elements' ids, and are more than numbers. */
  int convincing() {
    return convincing;
  }

  /** How many values name other elements' ids, but are only numbers. */
  int numeric() {
    return numeric;
  }

  /** The names in a {@link #dangling} entry that are no ids. */
  List<String> unknownNames(int entry) {
    int node = selection.place().node(entry);
    KeyTable table = visibleTo(node);
    return split(selection.place().value(entry), table).stream()
        .filter(name -> find(node, name, table) == NONE)
        .toList();
  }

  private KeyTable visibleTo(int node) {
    XmlRule rule = selection.rule();
    return ids.visibleTo(
        node, targetTags.isEmpty() ? rule.target() : targetTags.get(node), rule.key());
  }

  private void resolve(int entry, String value, KeyTable table) {
    int node = selection.place().node(entry);
    List<String> parts = split(value, table);
    if (parts.isEmpty()) {
      return;
    }
    int found = 0;
    int words = 0;
    int numbers = 0;
    for (String name : parts) {
      int target = find(node, name, table);
      if (target != NONE) {
        entries.add(entry);
        targets.add(target);
        found++;
        // An element whose name repeats its own id refers to nothing.
        if (target != node && isNumber(name)) {
          numbers++;
        } else if (target != node) {
          words++;
        }
      }
    }
    if (found < parts.size()) {
      dangling.add(entry);
    }
    names += parts.size();
    values++;
    if (words > 0 && found * 2 >= parts.size()) {
      convincing++;
    } else if (numbers == parts.size()) {
      numeric++;
    }
  }

  private List<String> split(String value, KeyTable table) {
    XmlRule rule = selection.rule();
    boolean isWhole =
        (rule.key() != null && rule.origin().equals("XSD"))
            || rule.direction() == XmlRule.Direction.DEPENDENCY;
    if (!isWhole && paths.mayOccur() && value.contains("#//")) {
      // The other words name what lies in other files, and its type.
      return Arrays.stream(value.split("\\s+", -1)).filter(NamePaths::isPath).toList();
    }
    if (isWhole || isOneName(value) || table.get(value) != NONE) {
      return List.of(value);
    }
    List<String> parts = new ArrayList<>();
    Matcher url = URL.matcher(value);
    while (url.find()) {
      parts.add(url.group(1));
    }
    if (parts.isEmpty()) {
      StringTokenizer words = new StringTokenizer(value);
      while (words.hasMoreTokens()) {
        String word = words.nextToken();
        if (word.indexOf(',') < 0 || table.get(word) != NONE) {
          parts.add(word);
        } else {
          Arrays.stream(word.split(",", -1)).filter(part -> !part.isEmpty()).forEach(parts::add);
        }
      }
    }
    return parts;
  }

  private int find(int from, String name, KeyTable table) {
    int node = table.get(name);
    if (node != NONE) {
      return node;
    }
    if (NamePaths.isPath(name) && paths.mayOccur()) {
      return paths.find(from, name);
    }
    if (name.startsWith("#")) {
      return table.get(name.substring(1));
    }
    int colon = name.indexOf(':');
    return colon > 0 && tree.isPrefix(name.substring(0, colon))
        ? table.get(name.substring(colon + 1))
        : NONE;
  }

  private static boolean isOneName(String value) {
    for (int i = 0; i < value.length(); i++) {
      if (value.charAt(i) <= ' ' || value.charAt(i) == '(' || value.charAt(i) == ',') {
        return false;
      }
    }
    return true;
  }

  private static boolean isNumber(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if ((c < '0' || c > '9') && c != '.' && (i > 0 || (c != '-' && c != '+'))) {
        return false;
      }
    }
    return true;
  }
}
