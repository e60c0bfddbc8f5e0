package io.hgjoin.store;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.builder.TableBuilder;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.LoadReport;
import io.hgjoin.graph.Problem;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The made-up graph in {@code format-1.hgj}, which uses every part of the format: each column type,
 * sparse and wide columns, exact and approximate labels, and VIA labels. Neither may ever change.
 */
final class Railway {
  static final Provenance ORIGIN =
      new Provenance(
          "/data/railway.xml",
          Map.of("labelBudget", "200", "strict", "false"),
          List.of(new Provenance.Stamp("/data/railway.xml", 4096, 1_700_000_000_000_000_000L)));

  private static final int STATIONS = 24;

  private Railway() {}

  static void save(Path file) {
    GraphIndex index = GraphIndex.of(graph(), LabelBudget.parse(ORIGIN.options()));
    IndexFile.write(
        file, index, ORIGIN, List.of(Set.of("track"), Set.of("serves")), IndexFile.Progress.NONE);
  }

  static Graph graph() {
    GraphBuilder builder = new GraphBuilder();
    addStations(builder);
    for (int station = 1; station < STATIONS; station++) {
      int edge = builder.addEdge(station, station * 7 % 11 % station, "track");
      builder.edges().column("km").add(edge, station + ".5");
      builder.addEdge(station, station / 2, "track");
    }
    builder.addEdge(2, 9, "track");
    builder.addEdge(20, 20, "track");
    for (int number = 0; number < 4; number++) {
      int line = builder.addNode("line");
      builder.setId(line, String.valueOf(100 + number));
      builder.setValue(line, "number", String.valueOf(100 + number));
      builder.addEdge(line, 23 - 5 * number, "serves");
      builder.addEdge(line, 3 * number, "ends");
    }
    builder.tag("line").column("number").markAsId();
    LoadReport report =
        new LoadReport(
            "xml",
            List.of(new LoadReport.Rule("station@code", "DTD", 24, 24)),
            List.of(new LoadReport.Rule("line@serves", "inferred", 5, 4)),
            List.of("line@depot may be a reference."),
            List.of(new Problem("railway.xml", 41, "reference serves=\"Z\" names no id.")),
            List.of("1 reference names no id."));
    return builder.build(report, true, 1);
  }

  private static void addStations(GraphBuilder builder) {
    TableBuilder stations = builder.tag("station");
    stations.column("code").markAsId();
    stations.column("platforms").declare(ColumnType.INTEGER);
    stations.column("altitude").declare(ColumnType.DOUBLE);
    stations.column("staffed").declare(ColumnType.BOOLEAN);
    stations.column("opened").declare(ColumnType.DATE);
    stations.column("firstTrain").declare(ColumnType.TIME);
    stations.column("surveyed").declare(ColumnType.TIMESTAMP);
    stations.column("cost").declareDecimal(30, 2);
    for (int i = 0; i < STATIONS; i++) {
      int station = builder.addNode(stations);
      builder.setId(station, "Gåre-駅" + i);
      builder.setValue(station, "code", "Gåre-駅" + i);
      builder.setValue(station, "passengers", String.valueOf(3_000_000_000L * i));
      builder.setValue(station, "fare", i + ".25");
      if (i % 3 > 0) {
        builder.setValue(station, "platforms", String.valueOf(i % 5));
        builder.setValue(station, "altitude", "-" + i + ".5e1");
        builder.setValue(station, "staffed", String.valueOf(i % 2 == 0));
        builder.setValue(station, "opened", (1950 + i) + "-03-01");
        builder.setValue(station, "firstTrain", "05:" + (10 + i) + ":00");
        builder.setValue(station, "surveyed", "2020-01-02T03:04:" + (10 + i));
        builder.setValue(station, "cost", "1234567890123456789012" + i + ".75");
      }
    }
    builder.setValue(17, "note", "request stop");
  }
}
