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
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
  private final List<Property.Writer> fields = new ArrayList<>();
  private final IntArrayList fieldColumns = new IntArrayList();
  private int defaultType = -1;
  private long count;
  private long resolved;

  EdgeRows(Loading loading, Rows rows, Layout.Edges layout, EndColumn sources, EndColumn targets) {
    this.loading = loading;
    this.rows = rows;
    this.layout = layout;
    this.sources = sources;
    this.targets = targets;
    graph = loading.graph();
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < layout.columns().size(); i++) {
      Property column = layout.columns().get(i);
      boolean isEndpoint = layout.source().includes(i) || layout.target().includes(i);
      if (column != null && !isEndpoint && i != layout.type() && i != layout.direction()) {
        fields.add(column.distinct(Property.OF_EDGES, taken).writer(graph.edges(), loading));
        fieldColumns.add(i);
        Spellings.watch(fields.get(fields.size() - 1), rows.name(), loading);
      }
    }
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
      batch.types[row] = layout.type() == ABSENT ? null : copy(rows.key(layout.type()), batch);
      batch.isUndirected[row] = isUndirected();
      for (int i = 0; i < fieldColumns.size(); i++) {
        int column = fieldColumns.getInt(i);
        ColumnType raw = rows.wordType(column);
        batch.rawTypes.add(raw);
        batch.rawValues.add(raw == null ? 0 : rows.word(column));
        batch.values.add(raw == null ? copy(rows.get(column), batch) : null);
      }
    }
    return true;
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
        int source = node(sources, batch, 2 * row);
        int target = node(targets, batch, 2 * row + 1);
        if (source != NONE && target != NONE) {
          addEdge(batch, row, source, target);
          if (batch.isUndirected[row] && source != target) {
            addEdge(batch, row, target, source);
          }
          resolved++;
        }
      }
    } catch (SourceLimit.Exceeded e) {
      throw ProblemLog.failure(rows.name(), batch.lines[row], String.valueOf(e.getMessage()));
    }
    count += batch.size;
    batch.size = 0;
    batch.characters = 0;
    batch.values.clear();
    batch.rawValues.clear();
    batch.rawTypes.clear();
  }

  private static int node(EndColumn endpoint, Batch batch, int end) {
    if (batch.nodes[end] != NONE) {
      return batch.nodes[end];
    }
    String key = batch.numbers[end] == NONE ? batch.words[end] : Long.toString(batch.numbers[end]);
    return key == null ? NONE : endpoint.find(key, batch.lines[end / 2]);
  }

  private void addEdge(Batch batch, int row, int source, int target) {
    String type = batch.types[row];
    if (type == null && defaultType < 0) {
      defaultType = graph.edgeType(layout.defaultType());
    }
    int edge = graph.addEdge(source, target, type == null ? defaultType : graph.edgeType(type));
    for (int i = 0; i < fields.size(); i++) {
      int place = row * fields.size() + i;
      String value = batch.values.get(place);
      ColumnType raw = batch.rawTypes.get(place);
      if (raw != null) {
        fields.get(i).column().addWord(edge, raw, batch.rawValues.getLong(place));
      } else if (value != null) {
        fields.get(i).set(edge, value, rows.name(), batch.lines[row]);
      }
    }
  }
}
