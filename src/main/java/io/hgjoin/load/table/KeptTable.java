package io.hgjoin.load.table;

import static io.hgjoin.load.table.Layout.ABSENT;

import io.hgjoin.builder.ColumnBuilder;
import io.hgjoin.builder.SourceTableBuilder;
import io.hgjoin.graph.SourceTable.Origin;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.Property;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an edge table as it is read, from one file or from several that are its parts. It sorts the
 * columns by what the graph makes of them, and stores the cells that the graph loses.
 */
final class KeptTable {
  /** A property of the edges. Its entries between the two bounds came from this table. */
  private static final class Shared {
    final Property.Writer ofEdges;
    final Property.Writer own;
    final int firstEntry;
    int endEntry;
    boolean hasLooseValues;
    boolean isCopied;

    Shared(Property.Writer ofEdges, Property.Writer own) {
      this.ofEdges = ofEdges;
      this.own = own;
      firstEntry = ofEdges.column().entryCount();
    }
  }

  /** A column of which the graph holds nothing, so that each row's cell is stored. */
  private record Own(int column, boolean isKey, Property.Writer writer) {}

  private final Loading loading;
  private final Layout.Edges layout;
  private final String file;
  private final SourceTableBuilder table;
  private final ColumnBuilder looseSources;
  private final ColumnBuilder looseTargets;
  private final List<Shared> properties = new ArrayList<>();
  private final List<Integer> propertyColumns = new ArrayList<>();
  private final List<Own> owns = new ArrayList<>();
  private final Set<String> edgeColumnNames = new HashSet<>();

  /** What adds each column to the table, in the source's order. */
  private final List<Runnable> additions = new ArrayList<>();

  /** The cell that first gave each edge type. */
  private final Int2ObjectMap<@Nullable String> typeCells = new Int2ObjectOpenHashMap<>();

  private Property.@Nullable Writer types;

  KeptTable(
      Loading loading,
      Layout.Edges layout,
      String file,
      List<NodeKey> sourceKeys,
      List<NodeKey> targetKeys) {
    this.loading = loading;
    this.layout = layout;
    this.file = file;
    table = loading.graph().addTable(layout.name());
    looseSources = loading.graph().idsBeside();
    looseTargets = loading.graph().idsBeside();
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < layout.columns().size(); i++) {
      Property column = layout.columns().get(i);
      if (column == null) {
        continue;
      }
      Property own = column.distinct(Set.of(), taken);
      if (layout.source().includes(i)) {
        addKey(i, own.name(), Origin.SOURCE, sourceKeys);
      } else if (layout.target().includes(i)) {
        addKey(i, own.name(), Origin.TARGET, targetKeys);
      } else if (i == layout.type() || i == layout.direction()) {
        addPlain(i, own);
      } else {
        addProperty(i, column.distinct(Property.OF_EDGES, edgeColumnNames), own);
      }
    }
  }

  /** Whether a file with this layout is a further part of the table. */
  boolean continuesWith(Layout.Edges other) {
    return layout.name().equals(other.name())
        && layout.columns().equals(other.columns())
        && isSame(layout.source(), other.source())
        && isSame(layout.target(), other.target())
        && layout.type() == other.type()
        && layout.direction() == other.direction();
  }

  private static boolean isSame(Layout.Key a, Layout.Key b) {
    return Arrays.equals(a.columns(), b.columns()) && Objects.equals(a.space(), b.space());
  }

  private void addKey(int column, String name, Origin end, List<NodeKey> keys) {
    int[] columns = (end == Origin.SOURCE ? layout.source() : layout.target()).columns();
    KeyColumn key;
    if (columns.length == 1) {
      key =
          new KeyColumn(
              name, end, keys, ABSENT, end == Origin.SOURCE ? looseSources : looseTargets);
    } else {
      int part = Arrays.stream(columns).boxed().toList().indexOf(column);
      key = new KeyColumn(name, end, keys, part, new ColumnBuilder());
      owns.add(
          new Own(
              column,
              true,
              new Property.Writer(name, null, null, key.values(), loading.problems())));
    }
    additions.add(() -> key.addTo(table, file.substring(file.lastIndexOf('/') + 1), loading));
  }

  private void addPlain(int column, Property own) {
    Property.Writer writer = own.writer(new ColumnBuilder(), loading);
    Origin origin = column == layout.type() ? Origin.TYPE : Origin.OWN;
    if (origin == Origin.TYPE) {
      types = writer;
    } else {
      owns.add(new Own(column, false, writer));
    }
    additions.add(() -> table.addColumn(own.name(), origin, writer.column()));
  }

  private void addProperty(int column, Property ofEdges, Property own) {
    Property.Writer writer = ofEdges.writer(loading.graph().edges(), loading);
    Spellings.watch(writer, file, loading);
    Shared shared = new Shared(writer, own.writer(writer.column().beside(), loading));
    properties.add(shared);
    propertyColumns.add(column);
    additions.add(
        () ->
            table.addProperty(
                own.name(),
                writer.name(),
                shared.isCopied ? shared.own.column() : null,
                shared.hasLooseValues));
  }

  /** The columns that are the edges' properties. */
  int[] propertyColumns() {
    return propertyColumns.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Fills a property of the edges, by edge. */
  Property.Writer ofEdges(int property) {
    return properties.get(property).ofEdges;
  }

  /** Fills a property of the loose rows, by row. */
  Property.Writer ofLooseRows(int property) {
    return properties.get(property).own;
  }

  int ownCount() {
    return owns.size();
  }

  /** The cursor's cell in a column of which the graph holds nothing. */
  @Nullable CharSequence ownCell(int own, Rows rows) {
    int column = owns.get(own).column;
    return owns.get(own).isKey ? rows.key(column) : rows.get(column);
  }

  /** Fills such a column, by row. */
  Property.Writer own(int own) {
    return owns.get(own).writer;
  }

  /** Whether an edge's type tells this cell, which fails if two spellings gave one type. */
  boolean tellsCell(int type, @Nullable String cell, String part, long line) {
    if (types == null) {
      return true;
    }
    String known = typeCells.get(type);
    if (known != null || typeCells.containsKey(type)) {
      return Objects.equals(known, cell);
    }
    typeCells.put(type, cell);
    if (cell != null) {
      types.set(2 * type, cell, part, line);
    }
    return true;
  }

  /** Adds the row that an edge tells, and returns its number. */
  int addRow(int edge) {
    return table.addRow(edge);
  }

  /** Adds a row that no edge tells, and returns its number. */
  int addLooseRow(
      @Nullable String source,
      @Nullable String target,
      @Nullable String type,
      String part,
      long line) {
    int loose = table.looseCount();
    if (source != null && layout.source().columns().length == 1) {
      looseSources.add(loose, source);
    }
    if (target != null && layout.target().columns().length == 1) {
      looseTargets.add(loose, target);
    }
    if (type != null && types != null) {
      types.set(2 * loose + 1, type, part, line);
    }
    return table.addLooseRow();
  }

  /** Notes that a file has been read to its end. */
  void endPart() {
    properties.forEach(shared -> shared.endEntry = shared.ofEdges.column().entryCount());
  }

  /** Copies the properties that may differ from the edges'. All edge tables must have been read. */
  void finish() {
    for (Shared shared : properties) {
      ColumnBuilder ofEdges = shared.ofEdges.column();
      shared.hasLooseValues = shared.own.column().entryCount() > 0;
      shared.isCopied =
          shared.hasLooseValues || shared.endEntry - shared.firstEntry < ofEdges.entryCount();
      if (shared.isCopied) {
        table.copy(ofEdges, shared.firstEntry, shared.endEntry, shared.own.column());
        Spellings.watchCopy(shared.own, file, loading);
      }
    }
    loading.beforeBuilding(() -> additions.forEach(Runnable::run));
  }
}
