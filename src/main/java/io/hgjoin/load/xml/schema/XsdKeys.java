package io.hgjoin.load.xml.schema;

import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.option.XmlRule.Direction;
import io.hgjoin.load.option.XmlRule.Selector;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.xml.schema.SchemaFiles.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns an XSD's {@code key}, {@code unique} and {@code keyref} constraints into rules. */
final class XsdKeys {
  /** A constraint, and the tag of the element that declares it. */
  private record Constraint(Part part, String scope) {}

  private XsdKeys() {}

  /** Adds to the rules. A place that has a rule from its type keeps that one alone. */
  static void addRules(
      SchemaFiles files, Set<XmlRule> ids, Set<XmlRule> references, ProblemLog problems) {
    List<XmlRule> typedIds = List.copyOf(ids);
    List<XmlRule> typedReferences = List.copyOf(references);
    List<Constraint> constraints = new ArrayList<>();
    for (Part element : files.all()) {
      element.children.stream()
          .filter(child -> Set.of("key", "unique", "keyref").contains(child.kind))
          .forEach(child -> constraints.add(new Constraint(child, element.get("name"))));
    }
    Map<String, Constraint> byName = new HashMap<>();
    constraints.forEach(constraint -> byName.put(constraint.part.get("name"), constraint));
    Set<Constraint> used = new HashSet<>();
    for (Constraint keyref : constraints) {
      if (!keyref.part.kind.equals("keyref")) {
        continue;
      }
      Constraint key = byName.get(keyref.part.get("refer"));
      List<Selector> targets = key == null ? List.of() : selectors(key, true);
      List<Selector> sources = selectors(keyref, false);
      if (targets.isEmpty() || sources.isEmpty()) {
        String message =
            "keyref '%s' makes no edges: it needs a known key, and one field that is an attribute"
                    .formatted(keyref.part.get("name"))
                + " or a child.";
        problems.add(
            ProblemLog.Kind.DECLARATION, keyref.part.file, keyref.part.line, () -> message);
      } else if (add(
          sources, typedReferences, space(keyref.part.get("refer"), keyref), references)) {
        add(targets, List.of(), space(keyref.part.get("refer"), keyref), ids);
        used.add(key);
      }
    }
    for (Constraint key : constraints) {
      if (key.part.kind.equals("key") && !used.contains(key)) {
        add(selectors(key, true), typedIds, space(key.part.get("name"), key), ids);
      }
    }
  }

  private static XmlRule.Key space(String key, Constraint constraint) {
    return new XmlRule.Key(key, constraint.scope);
  }

  private static boolean add(
      List<Selector> selectors, List<XmlRule> typed, XmlRule.Key key, Set<XmlRule> rules) {
    List<Selector> fresh =
        selectors.stream().filter(at -> typed.stream().noneMatch(r -> covers(r.at(), at))).toList();
    fresh.forEach(at -> rules.add(new XmlRule(at, "XSD", Direction.FORWARD, null, key)));
    return !fresh.isEmpty();
  }

  private static boolean covers(Selector typed, Selector at) {
    return Objects.equals(typed.tag(), at.tag())
        && Objects.equals(typed.attribute(), at.attribute());
  }

  /** Where the constraint's values stand; empty if a rule cannot say it. */
  private static List<Selector> selectors(Constraint constraint, boolean isKey) {
    List<String> paths = xpaths(constraint, "selector");
    List<String> fields = xpaths(constraint, "field");
    if (paths.size() != 1 || fields.size() != 1) {
      return List.of();
    }
    List<Selector> selectors = new ArrayList<>();
    for (String path : paths.get(0).split("\\|", -1)) {
      for (String field : fields.get(0).split("\\|", -1)) {
        List<String> steps = new ArrayList<>(List.of("*", constraint.scope));
        steps.addAll(steps(path));
        List<String> below = steps(field);
        steps.addAll(below);
        String last = steps.get(steps.size() - 1);
        String attribute = last.startsWith("@") ? XmlRule.localName(last.substring(1)) : null;
        int element = steps.size() - (attribute == null ? 1 : 2);
        String tag = tag(steps.get(element));
        String parent = tag(steps.get(element - 1));
        if ((isKey && below.size() > 1) || (attribute == null && tag == null)) {
          return List.of();
        }
        // An id in a child's text is its parent's, so a key on an element's own text names none.
        selectors.add(new Selector(isKey && below.isEmpty() ? null : parent, tag, attribute));
      }
    }
    return selectors;
  }

  private static List<String> xpaths(Constraint constraint, String kind) {
    return constraint.part.children.stream()
        .filter(child -> child.kind.equals(kind))
        .map(child -> child.get("xpath"))
        .toList();
  }

  /** The steps of one of XSD's simple paths, where {@code //} is a step to any element. */
  private static List<String> steps(String path) {
    String plain =
        path.replaceAll("\\s|child::", "").replace("attribute::", "@").replace("//", "/*/");
    return List.of(plain.split("/", -1)).stream()
        .filter(step -> !step.isEmpty() && !step.equals("."))
        .toList();
  }

  private static @Nullable String tag(String step) {
    String name = XmlRule.localName(step);
    return name.equals("*") ? null : name;
  }
}
