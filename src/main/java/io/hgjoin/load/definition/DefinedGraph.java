package io.hgjoin.load.definition;

import static io.hgjoin.load.table.Layout.ABSENT;

import io.hgjoin.graph.ClosestName;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.option.LoadProgress;
import io.hgjoin.load.option.SiblingSchemas;
import io.hgjoin.load.sink.KeyTable;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the graph that a {@code .graph.json} file defines. */
public final class DefinedGraph {
  static final String ORIGIN = "definition";

  private final Input file;
  private final Loading loading;
  private final Definition definition;
  private final Database database;
  private final TableGraph graph;
  private final KeyJoins joins;

  private DefinedGraph(Input file, Loading loading, Definition definition, Database database) {
    this.file = file;
    this.loading = loading;
    this.definition = definition;
    this.database = database;
    graph = new TableGraph(loading);
    joins = new KeyJoins(database, definition, loading);
  }

  /** Whether the path is a definition's. Only the name decides: no data file is taken for one. */
  public static boolean isDefinition(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".graph.json");
  }

  /** Adds the defined tables to the graph. */
  public static void read(
      Input file, Loading loading, SiblingSchemas siblings, LoadProgress progress) {
    String text;
    try (Reader reader = file.read()) {
      text = Input.take(reader, SourceLimit.VALUE_SIZE.most() + 1);
    } catch (IOException e) {
      throw Input.unreadable(file.name(), e);
    }
    SourceLimit.VALUE_SIZE.check(text.length());
    Definition definition = Definition.parse(file.name(), text, System::getenv);
    loading.reportFormat(Format.TABLES);
    try (Database database = new Database(file.name(), definition, siblings, progress)) {
      new DefinedGraph(file, loading, definition, database).read();
    }
  }

  private void read() {
    definition.nodes().forEach(this::readNodes);
    definition.edges().forEach(this::readEdges);
    graph.finish();
  }

  private void readNodes(Definition.Nodes entry) {
    // The joins come first: a driver that streams runs one query at a time.
    List<KeyJoins.Lookup> lookups =
        entry.references().stream().map(r -> joins.of(entry.from(), r.link())).toList();
    Table table = open(entry.from());
    String name = entry.from().name();
    Layout.Key key = table.ownKey(key(table, new Definition.Link(entry.key(), name)));
    List<Layout.Reference> references = new ArrayList<>();
    for (int i = 0; i < lookups.size(); i++) {
      Definition.Reference reference = entry.references().get(i);
      for (Layout.Key match : table.reference(key(table, reference.link()), lookups.get(i))) {
        references.add(new Layout.Reference(match, reference.type(), reference.isReversed()));
      }
    }
    Layout.Nodes layout =
        new Layout.Nodes(name, ORIGIN, table.columns, key, table.find(entry.label()), references);
    graph.readNodes(table.rows.get(), layout);
  }

  private void readEdges(Definition.Edges entry) {
    KeyJoins.Lookup sources = joins.of(entry.from(), entry.source());
    KeyJoins.Lookup targets = joins.of(entry.from(), entry.target());
    Table table = open(entry.from());
    Layout.Edges layout =
        new Layout.Edges(
            entry.from().name(),
            entry.from().name(),
            ORIGIN,
            table.columns,
            table.endpoint(key(table, entry.source()), sources),
            table.endpoint(key(table, entry.target()), targets),
            table.find(entry.type()),
            ABSENT,
            entry.isUndirected());
    graph.readEdges(table.rows.get(), layout);
  }

  private boolean isId(String key) {
    return definition.nodes().stream()
        .anyMatch(nodes -> graph.find(nodes.from().name(), key) != KeyTable.NONE);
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
      JoinedRows rows = new JoinedRows(database.open(from), loading, this::isId);
      return new Table(from, rows.columns(), () -> rows, rows);
    }
    try {
      Path path = Path.of(file.name()).resolveSibling(from.text());
      FileTable table = TableReader.named(file, path, loading);
      return new Table(from, table.columns(), () -> table.rows(loading, true), null);
    } catch (InvalidPathException e) {
      throw from.entry().error("has a \"file\" that is no path.");
    }
  }

  /**
   * The columns and rows of one entry.
   *
   * @param joined the same rows, or null for a file's, whose keys match by their spelling
   */
  private record Table(
      Definition.From from,
      List<@Nullable Property> columns,
      Supplier<Rows> rows,
      @Nullable JoinedRows joined) {
    Layout.Key ownKey(Layout.Key key) {
      return joined == null ? key : joined.ownKey(key);
    }

    Layout.Key endpoint(Layout.Key key, KeyJoins.Lookup lookup) {
      return joined == null ? key : joined.endpoint(key, lookup);
    }

    List<Layout.Key> reference(Layout.Key key, KeyJoins.Lookup lookup) {
      return joined == null ? List.of(key) : joined.reference(key, lookup);
    }

    int find(@Nullable String name) {
      if (name == null) {
        return ABSENT;
      }
      List<String> names = columns.stream().map(c -> c == null ? "" : c.name()).toList();
      int place = Definition.indexOf(name, names);
      if (place < 0) {
        String near = ClosestName.suggestion(name, names);
        String all = String.join(", ", names.stream().filter(n -> !n.isEmpty()).toList());
        String wayOut = near.isEmpty() ? " It has " + all + "." : near;
        throw from.entry().error("has no column '" + name + "'." + wayOut);
      }
      return place;
    }
  }
}
