package io.hgjoin.load.table;

import static io.hgjoin.load.sink.KeyTable.NONE;
import static io.hgjoin.load.table.Layout.ABSENT;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.Pipe;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.sink.Property;
import io.hgjoin.resource.SourceLimit;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rows of one table into edges, and their other cells into the edges' columns.
 *
 * <p>Rows are taken in batches. One thread can then parse while another builds, and the keys of a
 * batch are looked up in one tight loop, whose cache misses overlap.
 */
final class EdgeRows {
  private static final int BATCH = 1 << 13;
  private static final int BATCH_CHARACTERS = 1 << 20;

  /** Some rows. An array of ends has the source and then the target of each. */
  private static final class Batch {
    /** Each end's {@link KeyTable#number}. */
    final long[] numbers = new long[2 * BATCH];

    /** The key of each end that is no number; null for NULL. */
    final @Nullable String[] words = new String[2 * BATCH];

    final int[] nodes = new int[2 * BATCH];
    final long[] lines = new long[BATCH];
    final @Nullable String[] types = new String[BATCH];

    /** Each row's type as it is written, which may be padded or blank. */
    final @Nullable String[] typeCells = new String[BATCH];

    final List<@Nullable String> ownCells = new ArrayList<>();
    final boolean[] isUndirected = new boolean[BATCH];
    final List<@Nullable String> values = new ArrayList<>();

    /** Beside the values: each that came as a {@link Rows#word}, with its type. */
    final LongArrayList rawValues = new LongArrayList();

    final List<@Nullable ColumnType> rawTypes = new ArrayList<>();
    int size;
    long characters;
  }

  private final Loading loading;
  private final GraphBuilder graph;
  private final Rows rows;
  private final Layout.Edges layout;
  private final EndColumn sources;
  private final EndColumn targets;
  private final KeptTable table;
  private final int[] propertyColumns;
  private int defaultType = -1;
  private long count;
  private long resolved;

  EdgeRows(
      Loading loading,
      Rows rows,
      Layout.Edges layout,
      EndColumn sources,
      EndColumn targets,
      KeptTable table) {
    this.loading = loading;
    this.rows = rows;
    this.layout = layout;
    this.sources = sources;
    this.targets = targets;
    graph = loading.graph();
    this.table = table;
    propertyColumns = table.propertyColumns();
  }

  /** Reads all the rows, and reports them under this name. */
  void read(String place) {
    // Under strict, the error must be the same problem on every run.
    int threads = loading.options().strict() ? 1 : loading.threads();
    try (Pipe<Batch> relay = new Pipe<>(threads, Batch::new, this::add)) {
      Batch batch = new Batch();
      while (fill(batch)) {
        batch = relay.pass(batch);
      }
      relay.finish(batch);
    }
    loading.reportReferences(place, layout.origin(), count, resolved);
  }

  /** Returns whether more rows may follow. */
  private boolean fill(Batch batch) {
    while (batch.size < BATCH && batch.characters + batch.values.size() < BATCH_CHARACTERS) {
      if (!rows.next()) {
        return false;
      }
      int row = batch.size++;
      boolean hasSource = copyKey(layout.source(), batch, 2 * row);
      boolean hasTarget = copyKey(layout.target(), batch, 2 * row + 1);
      if (!(hasSource && hasTarget) && !rows.isShort()) {
        String column = (hasSource ? layout.target() : layout.source()).name();
        note(ProblemLog.Kind.NULL_ENDPOINT, column + " is NULL, so the row adds no edge.");
      }
      batch.lines[row] = rows.line();
      if (layout.type() != ABSENT) {
        copyType(batch, row);
      }
      for (int i = 0; i < table.ownCount(); i++) {
        batch.ownCells.add(copy(table.ownCell(i, rows), batch));
      }
      batch.isUndirected[row] = isUndirected();
      for (int column : propertyColumns) {
        ColumnType raw = rows.wordType(column);
        batch.rawTypes.add(raw);
        batch.rawValues.add(raw == null ? 0 : rows.word(column));
        batch.values.add(raw == null ? copy(rows.get(column), batch) : null);
      }
    }
    return true;
  }

  private void copyType(Batch batch, int row) {
    String type = copy(rows.key(layout.type()), batch);
    CharSequence cell = rows.get(layout.type());
    batch.types[row] = type;
    // A key is its cell with perhaps some characters taken off.
    batch.typeCells[row] =
        type != null && cell != null && type.length() == cell.length() ? type : copy(cell, batch);
  }

  private boolean copyKey(Layout.Key column, Batch batch, int end) {
    int first = column.columns()[0];
    if (rows.wordType(first) == ColumnType.BIGINT
        && column.columns().length == 1
        && KeyTable.isNumber(rows.word(first))) {
      batch.numbers[end] = rows.word(first);
      return true;
    }
    CharSequence key = column.of(rows);
    batch.numbers[end] = key == null ? NONE : KeyTable.number(key);
    if (batch.numbers[end] == NONE) {
      batch.words[end] = copy(key, batch);
    }
    return key != null;
  }

  private static @Nullable String copy(@Nullable CharSequence cell, Batch batch) {
    if (cell == null) {
      return null;
    }
    batch.characters += cell.length();
    return cell.toString();
  }

  private boolean isUndirected() {
    Boolean given = loading.options().undirected();
    if (given != null) {
      return given;
    }
    CharSequence direction = layout.direction() == ABSENT ? null : rows.key(layout.direction());
    if (direction == null) {
      return layout.isUndirected();
    }
    String word = direction.toString();
    boolean isUndirected = word.equalsIgnoreCase("undirected") || word.equalsIgnoreCase("mutual");
    if (!isUndirected && !word.equalsIgnoreCase("directed")) {
      note(
          ProblemLog.Kind.BAD_VALUE,
          ProblemLog.quote(word) + " is no direction, and was read as directed.");
    }
    return isUndirected;
  }

  private void note(ProblemLog.Kind kind, String message) {
    loading.problems().add(kind, rows.name(), rows.line(), () -> message);
  }

  private void add(Batch batch) {
    sources.findNumbers(batch.numbers, batch.nodes, 0, 2 * batch.size);
    targets.findNumbers(batch.numbers, batch.nodes, 1, 2 * batch.size);
    int row = 0;
    try {
      for (; row < batch.size; row++) {
        addRow(batch, row, node(sources, batch, 2 * row), node(targets, batch, 2 * row + 1));
      }
    } catch (SourceLimit.Exceeded e) {
      throw ProblemLog.failure(rows.name(), batch.lines[row], String.valueOf(e.getMessage()));
    }
    count += batch.size;
    batch.size = 0;
    batch.characters = 0;
    batch.values.clear();
    batch.ownCells.clear();
    batch.rawValues.clear();
    batch.rawTypes.clear();
  }

  private static @Nullable String key(Batch batch, int end) {
    return batch.numbers[end] == NONE ? batch.words[end] : Long.toString(batch.numbers[end]);
  }

  private static int node(EndColumn endpoint, Batch batch, int end) {
    if (batch.nodes[end] != NONE) {
      return batch.nodes[end];
    }
    String key = key(batch, end);
    return key == null ? NONE : endpoint.find(key, batch.lines[end / 2]);
  }

  private void addRow(Batch batch, int row, int source, int target) {
    long line = batch.lines[row];
    int place = NONE;
    if (source != NONE && target != NONE) {
      int type = edgeType(batch.types[row]);
      int edge = addEdge(batch, row, source, target, type);
      if (batch.isUndirected[row] && source != target) {
        addEdge(batch, row, target, source, type);
      }
      resolved++;
      if (table.tellsCell(type, batch.typeCells[row], rows.name(), line)) {
        place = table.addRow(edge);
      }
    }
    if (place == NONE) {
      place =
          table.addLooseRow(
              key(batch, 2 * row),
              key(batch, 2 * row + 1),
              batch.typeCells[row],
              rows.name(),
              line);
      for (int i = 0; i < propertyColumns.length; i++) {
        setProperty(table.ofLooseRows(i), place, batch, row, i);
      }
    }
    for (int i = 0; i < table.ownCount(); i++) {
      String cell = batch.ownCells.get(row * table.ownCount() + i);
      if (cell != null) {
        table.own(i).set(place, cell, rows.name(), line);
      }
    }
  }

  private int edgeType(@Nullable String name) {
    if (name == null && defaultType < 0) {
      defaultType = graph.edgeType(layout.defaultType());
    }
    return name == null ? defaultType : graph.edgeType(name);
  }

  private int addEdge(Batch batch, int row, int source, int target, int type) {
    int edge = graph.addEdge(source, target, type);
    for (int i = 0; i < propertyColumns.length; i++) {
      setProperty(table.ofEdges(i), edge, batch, row, i);
    }
    return edge;
  }

  private void setProperty(Property.Writer writer, int place, Batch batch, int row, int property) {
    int cell = row * propertyColumns.length + property;
    String value = batch.values.get(cell);
    ColumnType raw = batch.rawTypes.get(cell);
    if (raw != null) {
      writer.column().addWord(place, raw, batch.rawValues.getLong(cell));
    } else if (value != null) {
      writer.set(place, value, rows.name(), batch.lines[row]);
    }
  }
}
