package io.hgjoin.load.definition;

import static io.hgjoin.load.table.Layout.ABSENT;

import io.hgjoin.graph.ClosestName;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.Property;
import io.hgjoin.load.table.Layout;
import io.hgjoin.load.table.Rows;
import io.hgjoin.load.table.TableGraph;
import io.hgjoin.load.tabular.TableReader;
import io.hgjoin.load.text.FileTable;
import io.hgjoin.resource.SourceLimit;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the graph that a {@code .graph.json} file defines. */
public final class DefinedGraph {
  private static final String ORIGIN = "definition";

  private final Input file;
  private final Loading loading;
  private final Definition definition;
  private final Database database;

  private DefinedGraph(Input file, Loading loading, Definition definition, Database database) {
    this.file = file;
    this.loading = loading;
    this.definition = definition;
    this.database = database;
  }

  /** Whether the path is a definition's. Only the name decides: no data file is taken for one. */
  public static boolean isDefinition(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".graph.json");
  }

  /** Adds the defined tables to the graph. */
  public static void read(Input file, Loading loading, SiblingSchemas siblings) {
    String text;
    try (Reader reader = file.read()) {
      text = Input.take(reader, SourceLimit.VALUE_SIZE.most() + 1);
    } catch (IOException e) {
      throw Input.unreadable(file.name(), e);
    }
    SourceLimit.VALUE_SIZE.check(text.length());
    Definition definition = Definition.parse(file.name(), text, System::getenv);
    loading.reportFormat(Format.TABLES);
    try (Database database = new Database(file.name(), definition, siblings)) {
      new DefinedGraph(file, loading, definition, database).read();
    }
  }

  private void read() {
    TableGraph graph = new TableGraph(loading);
    for (Definition.Nodes entry : definition.nodes()) {
      Table table = open(entry.from());
      List<Layout.Reference> references =
          entry.references().stream()
              .map(r -> new Layout.Reference(key(table, r.link()), r.type(), r.isReversed()))
              .toList();
      String name = entry.from().name();
      Layout.Key key = key(table, new Definition.Link(entry.key(), name));
      Layout.Nodes layout =
          new Layout.Nodes(name, ORIGIN, table.columns, key, table.find(entry.label()), references);
      graph.readNodes(table.rows.get(), layout);
    }
    for (Definition.Edges entry : definition.edges()) {
      Table table = open(entry.from());
      Layout.Edges layout =
          new Layout.Edges(
              entry.from().name(),
              entry.from().name(),
              ORIGIN,
              table.columns,
              key(table, entry.source()),
              key(table, entry.target()),
              table.find(entry.type()),
              ABSENT,
              entry.isUndirected());
      graph.readEdges(table.rows.get(), layout);
    }
    graph.finish();
  }

  private Layout.Key key(Table table, Definition.Link link) {
    for (Definition.Nodes nodes : definition.nodes()) {
      if (nodes.from().name().equals(link.table()) && nodes.key().size() != link.columns().size()) {
        throw table
            .from
            .entry()
            .error(
                "matches " + link.columns() + " with the key " + nodes.key() + ". Give as many.");
      }
    }
    int[] columns = link.columns().stream().mapToInt(table::find).toArray();
    return new Layout.Key(String.join(",", link.columns()), columns, link.table());
  }

  private Table open(Definition.From from) {
    if (from.kind() != Definition.Kind.FILE) {
      DatabaseRows rows = database.open(from);
      return new Table(from, rows.columns(), () -> rows);
    }
    try {
      Path path = Path.of(file.name()).resolveSibling(from.text());
      FileTable table = TableReader.named(file, path, loading);
      return new Table(from, table.columns(), () -> table.rows(loading, true));
    } catch (InvalidPathException e) {
      throw from.entry().error("has a \"file\" that is no path.");
    }
  }

  /** The columns and rows of one entry. */
  private record Table(
      Definition.From from, List<@Nullable Property> columns, Supplier<Rows> rows) {
    /** The column with this name in any letter case, where an exact match wins. */
    int find(@Nullable String name) {
      if (name == null) {
        return ABSENT;
      }
      List<String> names = columns.stream().map(c -> c == null ? "" : c.name()).toList();
      if (names.contains(name)) {
        return names.indexOf(name);
      }
      return IntStream.range(0, names.size())
          .filter(i -> names.get(i).equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(
              () -> {
                String near = ClosestName.suggestion(name, names);
                String wayOut = near.isEmpty() ? " It has " + String.join(", ", names) + "." : near;
                return from.entry().error("has no column '" + name + "'." + wayOut);
              });
    }
  }
}
