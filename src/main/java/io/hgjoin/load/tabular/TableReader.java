package io.hgjoin.load.tabular;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.Library;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.text.FileTable;
import io.hgjoin.load.text.TextGraph;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Tables in text, in a workbook's sheets, or in Parquet. What their columns mean comes later. */
public final class TableReader implements FormatReader {
  @Override
  public List<Format> formats() {
    return List.of(
        Format.TABLES,
        Format.EDGES,
        Format.PARENTS,
        Format.MATRIX,
        Format.ADJACENCY,
        Format.XLSX,
        Format.PARQUET);
  }

  @Override
  public boolean recognizes(Head head) {
    String name = head.file().fileName().toLowerCase(Locale.ROOT);
    return isSurelyText(head.file())
        || head.isNamed(
            "xlsx",
            "xlsm",
            "parquet",
            "txt",
            "tab",
            "dat",
            "edges",
            "edgelist",
            "el",
            "nodes",
            "mtx",
            "e",
            "v",
            "adjlist")
        // Spark and Hadoop write part-00000, and KONECT out.name.
        || (name.startsWith("part-") && head.file().extension().isEmpty())
        || name.startsWith("out.")
        || head.isParquet();
  }

  /** Whether the file's name says that it is a text table. */
  public static boolean isSurelyText(Input file) {
    return List.of("csv", "tsv", "psv").contains(file.extension());
  }

  @Override
  public void read(Input file, Loading loading) {
    TextGraph graph = TextGraph.of(loading);
    if (isParquet(file, loading)) {
      graph.add(parquet(file, loading));
    } else {
      texts(file, loading).forEach(graph::add);
    }
  }

  /** The table that a definition names: a file, or {@code book.xlsx/Sheet}. It has a header. */
  public static FileTable named(Input definition, Path path, Loading loading) {
    Path parent = path.getParent();
    boolean isSheet = parent != null && Files.isRegularFile(parent);
    Input file = definition.named(parent != null && isSheet ? parent : path);
    if (isParquet(file, loading)) {
      return parquet(file, loading);
    }
    List<Input> all = texts(file, loading);
    List<Input> chosen =
        all.stream()
            .filter(
                text ->
                    !isSheet
                        || text.name().equalsIgnoreCase(file.name() + "/" + path.getFileName()))
            .toList();
    if (chosen.size() != 1) {
      throw ProblemLog.failure(
          path.toString(),
          0,
          "names no single sheet. Give one of " + all.stream().map(Input::name).toList() + ".");
    }
    return FileTable.withHeader(chosen.get(0), loading);
  }

  private static boolean isParquet(Input file, Loading loading) {
    return new Head(file, true).isParquet()
        || file.extension().equals("parquet")
        || loading.options().format() == Format.PARQUET;
  }

  private static FileTable parquet(Input file, Loading loading) {
    Library.PARQUET.require(file);
    loading.reportFormat(Format.PARQUET);
    ParquetTable table = new ParquetTable(file, loading);
    return FileTable.typed(file, table.columns(), table::rows);
  }

  /** The file itself, or a workbook's sheets. */
  private static List<Input> texts(Input file, Loading loading) {
    if (!new Head(file, true).isZip() && loading.options().format() != Format.XLSX) {
      return List.of(file);
    }
    Library.XLSX.require(file);
    loading.reportFormat(Format.XLSX);
    return Workbook.sheets(file, loading);
  }
}
