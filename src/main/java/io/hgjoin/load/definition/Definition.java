package io.hgjoin.load.definition;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.hgjoin.graph.ClosestName;
import io.hgjoin.load.sink.ProblemLog;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code .graph.json} file says, checked as far as it can be without its tables.
 *
 * @param login null unless the tables are behind a JDBC URL
 * @param schema null unless they are in another schema of the model
 */
record Definition(
    @Nullable Login login, @Nullable String schema, List<Nodes> nodes, List<Edges> edges) {

  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /** The members that say where an entry's rows come from. */
  enum Kind {
    TABLE,
    QUERY,
    FILE
  }

  /**
   * The rows of one entry.
   *
   * @param name the default tag or edge type, by which other entries name this one
   * @param text the table's name, the query, or the file's path
   */
  record From(JsonObject entry, String name, Kind kind, String text) {}

  /** Columns that name a node of the entry {@code table}, or of any if that is null. */
  record Link(List<String> columns, @Nullable String table) {}

  /** A foreign key. */
  record Reference(Link link, String type, boolean isReversed) {}

  /** An entry of {@code nodes}. */
  record Nodes(From from, List<String> key, @Nullable String label, List<Reference> references) {}

  /** An entry of {@code edges}. */
  record Edges(From from, Link source, Link target, @Nullable String type, boolean isUndirected) {}

  static Definition parse(
      String file, String text, Function<String, @Nullable String> environment) {
    JsonObject root = readJson(file, text).allowing("jdbc", "schema", "nodes", "edges");
    if (root.has("jdbc") && root.has("schema")) {
      throw root.error("takes \"jdbc\" or \"schema\", not both.");
    }
    List<String> names = new ArrayList<>();
    for (JsonObject entry : root.list("nodes")) {
      entry.allowing("table", "query", "file", "name", "key", "label", "references");
      names.add(from(entry, root).name());
    }
    List<Nodes> nodes = root.list("nodes").stream().map(e -> nodes(e, root, names)).toList();
    List<Edges> edges = root.list("edges").stream().map(e -> edges(e, root, names)).toList();
    if (nodes.isEmpty() && edges.isEmpty()) {
      throw root.error("needs \"nodes\" or \"edges\".");
    }
    Login login = root.has("jdbc") ? Login.of(root.object("jdbc"), environment) : null;
    return new Definition(login, root.optionalText("schema"), nodes, edges);
  }

  /** The place of a column's name in any letter case, where an exact match wins; else -1. */
  static int indexOf(String name, List<String> names) {
    return names.contains(name)
        ? names.indexOf(name)
        : IntStream.range(0, names.size())
            .filter(i -> names.get(i).equalsIgnoreCase(name))
            .findFirst()
            .orElse(-1);
  }

  /** The parser's own message would quote the file, and so perhaps a password. */
  private static JsonObject readJson(String file, String text) {
    try {
      return new JsonObject(file, "", JSON.readTree(text));
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      boolean isRepeat = String.valueOf(e.getOriginalMessage()).startsWith("Duplicate field");
      throw ProblemLog.failure(
          file,
          at == null ? 0 : at.getLineNr(),
          isRepeat
              ? "a member is given twice. Keep one."
              : "not valid JSON"
                  + (at == null ? "" : " near column " + at.getColumnNr())
                  + ". Check the quotes, commas and brackets there.");
    }
  }

  private static Nodes nodes(JsonObject entry, JsonObject root, List<String> names) {
    From from = from(entry, root);
    List<Reference> references = new ArrayList<>();
    for (JsonObject item : entry.list("references")) {
      if (item.node().isTextual()) {
        references.add(
            new Reference(new Link(List.of(item.text()), from.name()), item.text(), false));
        continue;
      }
      item.allowing("column", "table", "type", "reversed");
      Link link = link(item, "column", "table", names);
      String type = item.optionalText("type");
      references.add(
          new Reference(
              link.table() == null ? new Link(link.columns(), from.name()) : link,
              type == null ? link.columns().get(0) : type,
              item.flag("reversed")));
    }
    List<String> key = entry.has("key") ? entry.texts("key") : List.of("id");
    return new Nodes(from, key, entry.optionalText("label"), references);
  }

  private static Edges edges(JsonObject entry, JsonObject root, List<String> names) {
    entry.allowing(
        "table",
        "query",
        "file",
        "name",
        "source",
        "target",
        "sourceTable",
        "targetTable",
        "type",
        "undirected");
    return new Edges(
        from(entry, root),
        link(entry, "source", "sourceTable", names),
        link(entry, "target", "targetTable", names),
        entry.optionalText("type"),
        entry.flag("undirected"));
  }

  private static Link link(JsonObject entry, String columns, String member, List<String> names) {
    String table = entry.optionalText(member);
    if (table != null && !names.contains(table)) {
      String near = ClosestName.suggestion(table, names);
      throw entry
          .object(member)
          .error(
              "names no entry of \"nodes\"."
                  + (near.isEmpty() ? " They are " + names + "." : near));
    }
    return new Link(entry.texts(columns), table);
  }

  private static From from(JsonObject entry, JsonObject root) {
    List<String> given = Stream.of("table", "query", "file").filter(entry::has).toList();
    if (given.size() != 1) {
      throw entry.error("needs one of \"table\", \"query\" and \"file\".");
    }
    Kind kind = entry.has("table") ? Kind.TABLE : entry.has("query") ? Kind.QUERY : Kind.FILE;
    if (kind != Kind.FILE && !root.has("jdbc") && !root.has("schema")) {
      throw entry.error("reads a database, so the definition needs \"jdbc\" or \"schema\".");
    }
    String text = entry.object(given.get(0)).text();
    String name = entry.optionalText("name");
    if (name == null) {
      name =
          switch (kind) {
            case TABLE -> text.substring(text.lastIndexOf('.') + 1);
            case FILE -> text.substring(text.lastIndexOf('/') + 1).split("\\.", -1)[0];
            case QUERY -> "";
          };
    }
    if (name.isBlank()) {
      throw entry.error("needs a \"name\", to be its tag or its edges' type.");
    }
    return new From(entry, name, kind, text);
  }
}
