package io.hgjoin.load.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.hgjoin.load.reader.JsonScanner;
import io.hgjoin.load.xml.tree.ElementFeed;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Turns CycloneDX's JSON into its XML. A member is a child element, an array is a wrapper around
 * elements with the singular's name, and the methods here list where the two schemas differ.
 */
final class CycloneDxElements {
  /** The items of these arrays are strings, which XML has in the attribute {@code ref}. */
  private static final Set<String> REFERRING =
      Set.of("dependency", "provides", "assembly", "subject", "vulnerability");

  private final JsonScanner json;
  private final JsonParser parser;
  private final ElementFeed feed;
  private final Map<String, String> singulars = new HashMap<>();

  /** Asking the parser costs an object, so only objects have a line of their own. */
  private int line;

  CycloneDxElements(JsonScanner json, ElementFeed feed) {
    this.json = json;
    this.feed = feed;
    parser = json.parser();
  }

  void read() throws IOException {
    feed.start("bom", json.line());
    json.members(
        name -> {
          if (name.equals("bomFormat") || name.equals("$schema")) {
            json.skip();
          } else {
            member("bom", name);
          }
        });
    feed.end();
  }

  private void members(String tag) throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      member(tag, name);
    }
  }

  private void member(String tag, String name) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_ARRAY) {
      array(tag, name);
    } else if (token == JsonToken.START_OBJECT || token == JsonToken.VALUE_NULL) {
      element(name);
    } else if (isAttribute(tag, name)) {
      feed.attribute(name.equals("contentType") ? "content-type" : name, parser.getText());
    } else if (isText(tag, name)) {
      text();
    } else {
      element(name);
    }
  }

  private void array(String tag, String name) throws IOException {
    String item = singulars.computeIfAbsent(name, CycloneDxElements::singular);
    boolean isWrapped = !item.equals(name) && !name.equals("dependsOn");
    if (isWrapped) {
      feed.start(name.equals("response") ? "responses" : name, line);
    }
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      JsonToken token = parser.currentToken();
      if (token == JsonToken.START_OBJECT && name.equals("licenses")) {
        // Each item wraps one "license" or "expression".
        members(name);
      } else if (token == JsonToken.VALUE_STRING && REFERRING.contains(item)) {
        feed.start(item, line);
        feed.attribute("ref", parser.getText());
        feed.end();
      } else {
        element(name.equals("data") && tag.equals("service") ? "classification" : item);
      }
    }
    if (isWrapped) {
      feed.end();
    }
  }

  private void element(String name) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.VALUE_NULL) {
      return;
    }
    if (token == JsonToken.START_OBJECT) {
      line = json.line();
    }
    feed.start(name.isEmpty() ? "_" : name, line);
    if (token == JsonToken.START_OBJECT) {
      members(name);
    } else if (token == JsonToken.START_ARRAY) {
      array(name, "items");
    } else {
      text();
    }
    feed.end();
  }

  private void text() throws IOException {
    feed.text(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
  }

  private static boolean isAttribute(String tag, String name) {
    return switch (name) {
      case "bom-ref", "mime-type", "contentType", "encoding", "acknowledgement" -> true;
      case "type" ->
          tag.equals("component")
              || tag.equals("reference")
              || tag.equals("patch")
              || tag.equals("issue");
      case "alg" -> tag.equals("hash");
      case "ref" -> tag.equals("dependency");
      case "flow" -> tag.equals("classification");
      case "name" -> tag.equals("property") || tag.equals("swid");
      case "version", "serialNumber", "specVersion" -> tag.equals("bom") || tag.equals("swid");
      case "tagId", "tagVersion", "patch" -> tag.equals("swid");
      default -> false;
    };
  }

  private static boolean isText(String tag, String name) {
    return switch (name) {
      case "content" -> true;
      case "value" -> tag.equals("property");
      case "text", "classification" -> tag.equals(name);
      default -> false;
    };
  }

  /** An array whose name is no plural is a repeated element, with no wrapper. */
  private static String singular(String name) {
    return switch (name) {
      case "externalReferences" -> "reference";
      case "dependsOn" -> "dependency";
      case "ancestors", "descendants", "variants" -> "component";
      case "affects" -> "target";
      case "resolves" -> "issue";
      case "aliases" -> "alias";
      case "formulation" -> "formula";
      case "copyright" -> "text";
      case "provides" -> name;
      default -> name.replaceFirst("ies$", "y").replaceFirst("(?<=[sc]h)es$|(?<=.)s$", "");
    };
  }
}
