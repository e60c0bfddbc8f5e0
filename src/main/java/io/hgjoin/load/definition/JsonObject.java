package io.hgjoin.load.definition;

import com.fasterxml.jackson.databind.JsonNode;
import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.sink.ProblemLog;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object in a definition, whose errors say where it stands. They never show a value. */
record JsonObject(String file, String path, JsonNode node) {
  /** Refuses anything but an object with some of these members. */
  JsonObject allowing(String... names) {
    if (!node.isObject()) {
      throw error("must be an object, in braces.");
    }
    List<String> known = List.of(names);
    node.fieldNames()
        .forEachRemaining(
            name -> {
              if (!known.contains(name)) {
                String near = ClosestName.suggestion(name, known);
                throw error(
                    "has the unknown member "
                        + ProblemLog.quote(name)
                        + "."
                        + (near.isEmpty() ? " Use " + String.join(", ", known) + "." : near));
              }
            });
    return this;
  }

  boolean has(String name) {
    return node.hasNonNull(name);
  }

  JsonObject object(String name) {
    return new JsonObject(file, path.isEmpty() ? name : path + "." + name, node.path(name));
  }

  /** The items of a list; a lone item needs no brackets. */
  List<JsonObject> list(String name) {
    JsonObject list = object(name);
    if (!list.node.isArray()) {
      return has(name) ? List.of(list) : List.of();
    }
    List<JsonObject> items = new ArrayList<>();
    list.node.forEach(
        item -> items.add(new JsonObject(file, list.path + "[" + items.size() + "]", item)));
    return items;
  }

  @Nullable String optionalText(String name) {
    return has(name) ? object(name).text() : null;
  }

  String text() {
    if (!node.isTextual()) {
      throw error("must be text, in quotes.");
    }
    return node.asText();
  }

  /** One text or a list of them, which must be there. */
  List<String> texts(String name) {
    List<String> texts = list(name).stream().map(JsonObject::text).toList();
    if (texts.isEmpty()) {
      throw error("needs \"" + name + "\".");
    }
    return texts;
  }

  boolean flag(String name) {
    if (has(name) && !node.path(name).isBoolean()) {
      throw object(name).error("must be true or false.");
    }
    return node.path(name).asBoolean();
  }

  HgJoinException error(String message) {
    return ProblemLog.failure(file, 0, (path.isEmpty() ? "the definition" : path) + " " + message);
  }
}
