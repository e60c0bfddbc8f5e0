package io.hgjoin.load.xml.schema;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.xml.scan.Addresses;
import io.hgjoin.load.xml.scan.XmlDocument;
import io.hgjoin.resource.SourceLimit;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;

/** The elements of an XSD and of the local files that it includes or imports. */
final class SchemaFiles {
  /** Starts the names of the built-in ID types; every other name is local, with no prefix. */
  static final String BUILT_IN = "xs:";

  private static final Set<String> NAMING =
      Set.of("type", "base", "ref", "refer", "itemType", "memberTypes", "substitutionGroup");

  /** One element of a schema. Each is equal only to itself. */
  static final class Part {
    final String kind;
    final String file;
    final int line;
    final Map<String, String> attributes = new HashMap<>();
    final List<Part> children = new ArrayList<>();

    Part(String kind, String file, int line) {
      this.kind = kind;
      this.file = file;
      this.line = line;
    }

    /** An attribute's value; empty where there is none. */
    String get(String attribute) {
      return attributes.getOrDefault(attribute, "");
    }
  }

  private final Loading loading;
  private final List<Part> all = new ArrayList<>();
  private final Map<String, List<Part>> globals = new HashMap<>();
  private final Deque<Input> unread = new ArrayDeque<>();
  private final Set<Path> seen = new HashSet<>();
  private boolean isPartial;

  /** Reads the schemas, and what they name in the folder of {@code home} or below. */
  SchemaFiles(List<Input> schemas, Input home, Loading loading) {
    this.loading = loading;
    schemas.forEach(this::enqueue);
    while (!unread.isEmpty()) {
      XmlDocument.read(unread.remove(), loading, false, document -> read(document, home));
    }
  }

  List<Part> all() {
    return all;
  }

  /** The top-level definitions of a kind with this name: several after a redefinition. */
  List<Part> named(String kind, String name) {
    return globals.getOrDefault(kind + " " + name, List.of());
  }

  /** Whether an included file could not be read. */
  boolean isPartial() {
    return isPartial;
  }

  private void enqueue(Input schema) {
    if (seen.add(schema.location())) {
      unread.add(schema);
    }
  }

  private void read(XmlDocument document, Input home) throws XMLStreamException {
    String file = document.input().name();
    if (!document.tag().equals("schema")) {
      throw ProblemLog.failure(file, document.line(), "not an XSD: its root must be 'schema'.");
    }
    Set<String> builtInPrefixes = new HashSet<>();
    Deque<Part> open = new ArrayDeque<>();
    open.push(part(document, builtInPrefixes));
    while (!open.isEmpty()) {
      if (!document.nextTag()) {
        open.pop();
      } else if (document.tag().equals("annotation")) {
        document.skip();
      } else {
        Part part = part(document, builtInPrefixes);
        Part parent = open.element();
        parent.children.add(part);
        open.push(part);
        all.add(part);
        SourceLimit.SCHEMA_SIZE.check(all.size());
        if (Set.of("schema", "redefine", "override").contains(parent.kind)) {
          globals
              .computeIfAbsent(part.kind + " " + part.get("name"), k -> new ArrayList<>())
              .add(part);
          follow(part, document.input(), home);
        }
      }
    }
  }

  private void follow(Part part, Input from, Input home) {
    String address = part.get("schemaLocation");
    if (address.isEmpty() || part.get("namespace").equals(XMLConstants.XML_NS_URI)) {
      return;
    }
    Input next = Addresses.find(address, from.location().toUri().toString(), home);
    if (next != null) {
      enqueue(next);
      return;
    }
    isPartial = true;
    String message =
        "XSD " + ProblemLog.quote(address) + " was skipped: it is not in the same folder or below.";
    loading.problems().add(ProblemLog.Kind.DECLARATION, part.file, part.line, () -> message);
  }

  private static Part part(XmlDocument document, Set<String> builtInPrefixes) {
    Part part = new Part(document.tag(), document.input().name(), document.line());
    XMLStreamReader2 parser = document.parser();
    for (int i = 0; i < parser.getAttributeCount(); i++) {
      String name = parser.getAttributeLocalName(i);
      String value = parser.getAttributeValue(i).trim();
      part.attributes.put(name, value);
      if (name.startsWith("xmlns") && value.equals(XMLConstants.W3C_XML_SCHEMA_NS_URI)) {
        builtInPrefixes.add(name.equals("xmlns") ? "" : XmlRule.localName(name) + ":");
      }
    }
    for (String attribute : NAMING) {
      part.attributes.computeIfPresent(attribute, (a, names) -> resolve(names, builtInPrefixes));
    }
    return part;
  }

  private static String resolve(String names, Set<String> builtInPrefixes) {
    StringJoiner resolved = new StringJoiner(" ");
    for (String name : names.split("\\s+", -1)) {
      String local = XmlRule.localName(name);
      String prefix = name.substring(0, name.length() - local.length());
      boolean isIdType = Set.of("ID", "IDREF", "IDREFS").contains(local);
      resolved.add(isIdType && builtInPrefixes.contains(prefix) ? BUILT_IN + local : local);
    }
    return resolved.toString();
  }
}
