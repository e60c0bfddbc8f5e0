package io.hgjoin.load.xml.schema;

import static io.hgjoin.load.xml.schema.SchemaFiles.BUILT_IN;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.option.XmlRule.Direction;
import io.hgjoin.load.option.XmlRule.Selector;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.xml.scan.Declarations;
import io.hgjoin.load.xml.schema.SchemaFiles.Part;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds what an XSD types as ID, IDREF or IDREFS, through any derivation, group or reference. It
 * validates nothing.
 */
public final class Xsd {
  /** The parts through which an element gets its attributes and children. */
  private static final Set<String> CONTENT =
      Set.of(
          "complexType",
          "simpleType",
          "complexContent",
          "simpleContent",
          "extension",
          "restriction",
          "list",
          "union",
          "sequence",
          "choice",
          "all",
          "group",
          "attributeGroup");

  /** An attribute's name, or empty for the text, and whether it holds an id or references. */
  private record Typed(String attribute, boolean isId) {}

  private final SchemaFiles files;
  private final Map<String, List<Part>> derived = new HashMap<>();
  private final Map<Part, Set<Typed>> typed = new LinkedHashMap<>();
  private final Map<Part, Set<String>> parents = new HashMap<>();
  private final Set<XmlRule> ids = new LinkedHashSet<>();
  private final Set<XmlRule> references = new LinkedHashSet<>();

  private Xsd(SchemaFiles files) {
    this.files = files;
  }

  /** What the schemas declare. One with a part missing leaves the rest to inference. */
  public static Declarations read(List<Input> schemas, Input home, Loading loading) {
    SchemaFiles files = new SchemaFiles(schemas, home, loading);
    Xsd xsd = new Xsd(files);
    xsd.findTypes();
    XsdKeys.addRules(files, xsd.ids, xsd.references, loading.problems());
    return new Declarations(
        List.copyOf(xsd.ids), List.copyOf(xsd.references), files.isPartial(), true);
  }

  private void findTypes() {
    for (Part type : files.all()) {
      if (type.kind.equals("complexType")) {
        type.children.stream()
            .flatMap(content -> content.children.stream())
            .filter(step -> step.kind.equals("extension"))
            .forEach(
                step ->
                    derived.computeIfAbsent(step.get("base"), b -> new ArrayList<>()).add(type));
      }
    }
    Map<String, List<Part>> byName = new TreeMap<>();
    for (Part element : files.all()) {
      if (element.kind.equals("element") && !element.get("name").isEmpty()) {
        byName.computeIfAbsent(element.get("name"), name -> new ArrayList<>()).add(element);
        describe(element);
      }
    }
    byName.forEach(this::addRules);
  }

  /** Notes an element's ids and references, and that it is the parent of its children. */
  private void describe(Part element) {
    Set<Typed> found = new LinkedHashSet<>();
    // With xsi:type, an element may take any type that extends its own.
    List<Part> types = new ArrayList<>(closure(element, this::subtypes));
    for (Part part : closure(types, this::content)) {
      addTyped(part, "", found);
      for (Part child : part.children) {
        if (child.kind.equals("attribute") && !child.get("use").equals("prohibited")) {
          String name = child.get("name").isEmpty() ? child.get("ref") : child.get("name");
          closure(child, this::content).forEach(step -> addTyped(step, name, found));
        } else if (child.kind.equals("element")) {
          List<Part> global = files.named("element", child.get("ref"));
          for (Part declaration : global.isEmpty() ? List.of(child) : global) {
            parents
                .computeIfAbsent(declaration, d -> new LinkedHashSet<>())
                .add(element.get("name"));
          }
        }
      }
    }
    typed.put(element, found);
  }

  /** Elements of one name may differ by where they stand; then a rule names the parent. */
  private void addRules(String tag, List<Part> declarations) {
    for (Part element : declarations) {
      for (Typed place : typed.getOrDefault(element, Set.of())) {
        boolean isShared =
            declarations.stream().allMatch(d -> typed.getOrDefault(d, Set.of()).contains(place));
        String attribute = place.attribute().isEmpty() ? null : place.attribute();
        // An element of type ID identifies its parent.
        boolean needsParent = !isShared || (place.isId() && attribute == null);
        Set<String> above = needsParent ? parents.getOrDefault(element, Set.of()) : Set.of();
        if (above.isEmpty()) {
          addRule(place, null, tag, attribute);
        }
        above.forEach(parent -> addRule(place, parent, tag, attribute));
      }
    }
  }

  private void addRule(
      Typed place, @Nullable String parent, String tag, @Nullable String attribute) {
    Selector at = new Selector(parent, tag, attribute);
    (place.isId() ? ids : references).add(new XmlRule(at, "XSD", Direction.FORWARD, null, null));
  }

  private static void addTyped(Part part, String attribute, Set<Typed> found) {
    for (String type : typeNames(part)) {
      if (type.startsWith(BUILT_IN)) {
        found.add(new Typed(attribute, type.equals(BUILT_IN + "ID")));
      }
    }
  }

  private List<Part> subtypes(Part part) {
    String type = part.get(part.kind.equals("element") ? "type" : "name");
    return type.isEmpty() ? List.of() : derived.getOrDefault(type, List.of());
  }

  /** The parts that this one takes its definition from. */
  private List<Part> content(Part part) {
    List<Part> next = new ArrayList<>();
    part.children.stream().filter(child -> CONTENT.contains(child.kind)).forEach(next::add);
    for (String type : typeNames(part)) {
      next.addAll(files.named("complexType", type));
      next.addAll(files.named("simpleType", type));
    }
    if (!part.get("ref").isEmpty()) {
      next.addAll(files.named(part.kind, part.get("ref")));
    }
    if (next.isEmpty() && part.get("type").isEmpty()) {
      next.addAll(files.named("element", part.get("substitutionGroup")));
    }
    return next;
  }

  private static List<String> typeNames(Part part) {
    String names =
        String.join(
            " ", part.get("type"), part.get("base"), part.get("itemType"), part.get("memberTypes"));
    return names.isBlank() ? List.of() : List.of(names.strip().split(" +", -1));
  }

  private static Set<Part> closure(Part start, Function<Part, List<Part>> next) {
    return closure(List.of(start), next);
  }

  private static Set<Part> closure(List<Part> start, Function<Part, List<Part>> next) {
    Set<Part> reached = new LinkedHashSet<>(start);
    Deque<Part> unvisited = new ArrayDeque<>(start);
    while (!unvisited.isEmpty()) {
      next.apply(unvisited.remove()).stream().filter(reached::add).forEach(unvisited::add);
    }
    return reached;
  }
}
