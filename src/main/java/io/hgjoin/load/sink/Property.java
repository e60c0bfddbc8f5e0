package io.hgjoin.load.sink;

import io.hgjoin.builder.ColumnBuilder;
import io.hgjoin.builder.TableBuilder;
import io.hgjoin.graph.ColumnType;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column as a source declares it.
 *
 * @param type null where the values decide
 * @param precision the digits of a DECIMAL, else 0
 * @param scale the digits after a DECIMAL's point, else 0
 * @param zone the zone of a TIMESTAMP that names none; null for UTC
 */
public record Property(
    String name, @Nullable ColumnType type, int precision, int scale, @Nullable String zone) {
  /** Names that a node's own columns have. */
  public static final Set<String> OF_NODES = Set.of("node", "id");

  /** Names that an edge's own columns have. */
  public static final Set<String> OF_EDGES = Set.of("source", "target", "type");

  public Property(String name, @Nullable ColumnType type) {
    this(name, type, 0, 0);
  }

  public Property(String name, @Nullable ColumnType type, int precision, int scale) {
    this(name, type, precision, scale, null);
  }

  /** The type that GraphML, GEXF or a typed header means by a name; null for any other name. */
  public static @Nullable ColumnType typeNamed(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      // Writers put whatever integer they have under "int", so all are BIGINT.
      case "byte", "short", "int", "integer", "long" -> ColumnType.BIGINT;
      case "float", "double" -> ColumnType.DOUBLE;
      case "bool", "boolean" -> ColumnType.BOOLEAN;
      case "date" -> ColumnType.DATE;
      case "localtime" -> ColumnType.TIME;
      case "datetime", "localdatetime" -> ColumnType.TIMESTAMP;
      case "string", "char", "anyuri", "liststring", "time", "duration", "point", "vector" ->
          ColumnType.VARCHAR;
      default -> null;
    };
  }

  public Property named(String other) {
    return new Property(other, type, precision, scale, zone);
  }

  /** This under a name of its own, which it adds to those taken: {@code @id}, or {@code size_2}. */
  public Property distinct(Set<String> reserved, Set<String> taken) {
    String base = reserved.contains(name) ? "@" + name : name;
    String free = base;
    for (int i = 2; !taken.add(free); i++) {
      free = base + "_" + i;
    }
    return named(free);
  }

  /** Adds the column to the table unless it is there, and returns a way to fill it. */
  public Writer writer(TableBuilder table, Loading loading) {
    return writer(table.column(name), loading);
  }

  /** Gives a column this type, and returns a way to fill it. */
  public Writer writer(ColumnBuilder column, Loading loading) {
    ColumnType kept = loading.options().infersTypes() ? type : ColumnType.VARCHAR;

    if (kept == null) {
      column.declareNothing();
    } else if (kept == ColumnType.DECIMAL) {
      column.declareDecimal(precision, scale);
    } else {
      column.declare(kept);
    }
    return new Writer(name, kept, zone, column, loading.problems());
  }

  /** Fills one column. */
  public record Writer(
      String name,
      @Nullable ColumnType type,
      @Nullable String zone,
      ColumnBuilder column,
      ProblemLog problems) {
    /** Gives a row its value; one that does not fit the declared type is NULL, and a problem. */
    public void set(int row, String value, String file, long line) {
      String normal = type == null ? value : TypedText.normalize(type, value, zone);
      if (normal != null) {
        column.add(row, normal);
        return;
      }
      problems.add(
          ProblemLog.Kind.BAD_VALUE,
          file,
          line,
          () ->
              "%s=%s is no %s, and was read as NULL. The option types=text keeps it."
                  .formatted(name, ProblemLog.quote(value), type));
    }
  }
}
