package io.hgjoin.load.table;

import io.hgjoin.builder.ColumnBuilder;
import io.hgjoin.builder.SourceTableBuilder;
import io.hgjoin.graph.Column;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.SourceTable.Origin;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.sink.TypedText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of an edge table that names nodes. It gets the type of their key, so that the two join.
 *
 * @param keys those of the tags that it may name
 * @param part its place in a composite key, or {@link Layout#ABSENT} if it holds whole ids
 * @param values the keys of the loose rows or, for a part, of all rows
 */
record KeyColumn(String name, Origin end, List<NodeKey> keys, int part, ColumnBuilder values) {
  /** Adds the column to its table. The nodes' keys must all have been read. */
  void addTo(SourceTableBuilder table, String file, Loading loading) {
    boolean infer = loading.options().infersTypes();
    Column.Heading heading = common(keys, infer);
    if (heading == null) {
      BitSet named = table.tagsAt(end);
      heading = common(keys.stream().filter(key -> named.get(key.tag())).toList(), infer);
    }
    if (heading == null) {
      heading = new Column.Heading(name, ColumnType.VARCHAR, 0, 0, true);
    }
    if (heading.type() != ColumnType.VARCHAR) {
      convert(heading, file, loading);
    }
    values.markAsId();
    if (part == Layout.ABSENT) {
      values.declareStorageOf(heading);
      table.addIds(heading, end, values);
      return;
    }
    values.declare(heading.type());
    if (heading.type() == ColumnType.DECIMAL) {
      values.declareDecimal(heading.precision(), heading.scale());
    }
    table.addColumn(name, Origin.OWN, values);
  }

  /** The type that holds all these keys as they are stored, or null if there is none. */
  private Column.@Nullable Heading common(List<NodeKey> candidates, boolean infer) {
    EnumSet<ColumnType> integers = EnumSet.of(ColumnType.INTEGER, ColumnType.BIGINT);
    Column.Heading common = null;
    for (NodeKey key : candidates) {
      if (part >= key.parts().size()) {
        return null;
      }
      Column.Heading next = columnOf(key).heading(name, infer);
      if (common == null) {
        common = next;
      } else if (common.type() == next.type() && common.scale() == next.scale()) {
        common = next.precision() > common.precision() ? next : common;
      } else if (integers.contains(common.type()) && integers.contains(next.type())) {
        common = next.type() == ColumnType.BIGINT ? next : common;
      } else {
        return null;
      }
    }
    return common;
  }

  private ColumnBuilder columnOf(NodeKey key) {
    return part == Layout.ABSENT ? key.id() : key.parts().get(part);
  }

  /** Where no node's key has a leading zero, 007 names no node, and so must not join with 7. */
  private boolean isCode(String key) {
    return key.length() > 1
        && key.charAt(0) == '0'
        && Character.isDigit(key.charAt(1))
        && keys.stream().allMatch(k -> part < k.parts().size() && columnOf(k).isPlainlyNumeric());
  }

  private void convert(Column.Heading heading, String file, Loading loading) {
    List<String> misfits = new ArrayList<>();
    values.rewrite(
        key -> {
          String typed = isCode(key) ? null : typed(key, heading);
          if (typed == null && misfits.isEmpty()) {
            misfits.add(key);
          }
          return typed;
        });
    for (String key : misfits) {
      loading.warn(
          "%s: %s=%s does not fit the nodes' %s keys, so its table has NULL there. The option types=text keeps it."
              .formatted(file, name, ProblemLog.quote(key), heading.type()));
    }
  }

  private static @Nullable String typed(String key, Column.Heading heading) {
    String typed = TypedText.normalize(heading.type(), key, null);
    if (typed == null || typed.isEmpty() || heading.type() != ColumnType.DECIMAL) {
      return typed;
    }
    BigDecimal number = new BigDecimal(typed).stripTrailingZeros();
    boolean fits =
        number.scale() <= heading.scale()
            && number.precision() - number.scale() <= heading.precision() - heading.scale();
    return fits ? number.toPlainString() : null;
  }
}
