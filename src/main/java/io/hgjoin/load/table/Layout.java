package io.hgjoin.load.table;

import io.hgjoin.load.sink.Property;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What the columns of a table mean. Columns are counted from 0. */
public sealed interface Layout {
  /** Stands for a column that the table does not have. */
  int ABSENT = -1;

  /** All the table's columns; null for one that is ignored. */
  List<@Nullable Property> columns();

  /**
   * A table with a node in each row.
   *
   * @param tag the tag of a row that has no label
   * @param origin header or definition
   */
  record Nodes(
      String tag,
      String origin,
      List<@Nullable Property> columns,
      Key key,
      int label,
      List<Reference> references)
      implements Layout {}

  /**
   * A table with an edge in each row.
   *
   * @param name what the table is called in SQL
   * @param defaultType the type of a row that has none
   * @param direction Gephi's column that says whether an edge is directed
   */
  record Edges(
      String name,
      String defaultType,
      String origin,
      List<@Nullable Property> columns,
      Key source,
      Key target,
      int type,
      int direction,
      boolean isUndirected)
      implements Layout {}

  /** A foreign key of a node table. */
  record Reference(Key key, String type, boolean isReversed) {}

  /**
   * The columns that identify a node.
   *
   * @param name what messages call them
   * @param space the id space; an endpoint with none may name a node of any
   * @param isRunTogether whether nothing stands between the parts, as in Neo4j's composite ids
   */
  record Key(String name, int[] columns, @Nullable String space, boolean isRunTogether) {
    public Key(String name, int[] columns, @Nullable String space) {
      this(name, columns, space, false);
    }

    /** The row's key, or null if a part is NULL. Commas join the parts of a composite key. */
    @Nullable CharSequence of(Rows row) {
      if (columns.length == 1) {
        return row.key(columns[0]);
      }
      StringJoiner key = new StringJoiner(isRunTogether ? "" : ",");
      for (int column : columns) {
        CharSequence part = row.key(column);
        if (part == null) {
          return null;
        }
        key.add(isRunTogether ? part : part.toString().replace("\\", "\\\\").replace(",", "\\,"));
      }
      return key.toString();
    }

    public boolean includes(int column) {
      for (int own : columns) {
        if (own == column) {
          return true;
        }
      }
      return false;
    }
  }
}
