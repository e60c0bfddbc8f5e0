package io.hgjoin.explorer.client;

import io.hgjoin.graph.Column;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.graph.Tag;
import io.hgjoin.open.OpenGraph;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What must be known of a graph to write SQL for it: its tables and its edge types. Immutable. */
public final class Outline {
  /** The columns that may hold a node's name, the likeliest first. */
  private static final List<Pattern> NAMES = patterns("name", "label", ".*name", "title");

  /** The same for what tells apart nodes of one name, or of none. */
  private static final List<Pattern> DETAILS = patterns("version", "versionInfo", "id", "text");

  private static final int MOST_TYPES = 1_000;

  /** A column, with its name as SQL spells it. */
  public record Field(String name, String sql, String type) {
    private Field(Column column) {
      this(column.name(), SqlText.name(column.name()), column.type().name());
    }

    /** An expression for its values as text. */
    public String asText() {
      return type.equals("VARCHAR") ? sql : "CAST(" + sql + " AS VARCHAR)";
    }
  }

  /** A tag's table, and which of its columns stand for a node wherever one is shown. */
  public record Table(
      String tag,
      String sql,
      int nodes,
      List<Field> columns,
      @Nullable Field id,
      @Nullable Field name,
      @Nullable Field detail) {}

  /** The outline as the page gets it, with only the first of very many edge types. */
  public record Summary(
      long version,
      String format,
      List<String> warnings,
      List<Table> tables,
      List<String> edgeTables,
      List<String> edgeTypes,
      int edgeTypeCount) {}

  private final OpenGraph snapshot;
  private final Graph graph;
  private final Map<String, Table> tables = new LinkedHashMap<>();

  Outline(OpenGraph snapshot) {
    this.snapshot = snapshot;
    graph = snapshot.index().graph();
    graph.tags().forEach(tag -> tables.put(tag.name(), tableOf(tag)));
  }

  public long version() {
    return snapshot.version().number();
  }

  public List<Table> tables() {
    return List.copyOf(tables.values());
  }

  public @Nullable Table find(String tag) {
    return tables.get(tag);
  }

  public Table table(String tag) {
    Table table = find(tag);
    if (table == null) {
      throw new HgJoinException("The graph has no tag '" + tag + "'.");
    }
    return table;
  }

  public Summary summary() {
    List<String> types = graph.edgeTypeNames();
    return new Summary(
        version(),
        graph.report().format(),
        snapshot.warnings(),
        tables(),
        graph.tables().stream().map(table -> SqlText.name(table.name())).toList(),
        types.subList(0, Math.min(types.size(), MOST_TYPES)),
        types.size());
  }

  private static Table tableOf(Tag tag) {
    List<Field> columns = tag.columns().stream().map(Field::new).toList();
    List<Field> ids = tag.columns().stream().filter(Column::isId).map(Field::new).toList();
    return new Table(
        tag.name(),
        SqlText.name(tag.name()),
        tag.nodes().size(),
        columns,
        ids.size() == 1 ? ids.get(0) : null,
        likeliest(columns, NAMES),
        likeliest(columns.stream().filter(each -> !ids.contains(each)).toList(), DETAILS));
  }

  private static @Nullable Field likeliest(List<Field> columns, List<Pattern> wanted) {
    return wanted.stream()
        .flatMap(pattern -> columns.stream().filter(each -> pattern.matcher(each.name()).matches()))
        .findFirst()
        .orElse(null);
  }

  private static List<Pattern> patterns(String... patterns) {
    return Arrays.stream(patterns)
        .map(pattern -> Pattern.compile(pattern, Pattern.CASE_INSENSITIVE))
        .toList();
  }
}
