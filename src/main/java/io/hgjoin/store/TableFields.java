package io.hgjoin.store;

import io.hgjoin.graph.Column;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.SourceTable;
import io.hgjoin.graph.SourceTable.Field;
import io.hgjoin.graph.SourceTable.Origin;
import java.util.List;

/** The fields that hold the tables of edges as they were read, which format 2 has added. */
final class TableFields {
  private TableFields() {}

  static void write(SectionWriter out, Graph graph) {
    out.putList(
        graph.tables(),
        table -> {
          out.putString(table.name());
          out.putInt(table.size());
          out.putOptional(table.edges(), out::putInts);
          out.putList(table.fields(), field -> writeField(out, field, graph.edgeColumns()));
        });
  }

  static List<SourceTable> read(SectionReader in, List<Column> edgeColumns) {
    return in.getList(
        () ->
            new SourceTable(
                in.getString(),
                in.getInt(),
                in.getOptional(in::getInts),
                in.getList(() -> readField(in, edgeColumns))));
  }

  private static void writeField(SectionWriter out, Field field, List<Column> edgeColumns) {
    GraphSections.writeHeading(out, field.heading());
    out.putString(field.origin().name());
    if (field.origin() == Origin.EDGE) {
      out.putInt(edgeColumns.indexOf(field.values()));
    } else {
      GraphSections.writeValues(out, field.values(), false);
    }
  }

  private static Field readField(SectionReader in, List<Column> edgeColumns) {
    Column.Heading heading = GraphSections.readHeading(in);
    Origin origin = in.getConstant(Origin.class, "column origin");
    if (origin != Origin.EDGE) {
      return new Field(heading, origin, GraphSections.readValues(in, heading));
    }
    int place = in.getInt();
    if (place < 0 || place >= edgeColumns.size()) {
      throw in.faults().damaged("a table names a column that the edges lack");
    }
    return new Field(heading, origin, edgeColumns.get(place));
  }
}
