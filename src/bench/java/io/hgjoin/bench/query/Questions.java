package io.hgjoin.bench.query;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.hgjoin.bench.data.Document;
import io.hgjoin.bench.measure.Answer;
import io.hgjoin.graph.Graph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The workload's answers and recursive SQL for one document: as listed beside XMark's documents
 * where they are, and else worked out from the graph. Not thread-safe.
 */
public final class Questions {
  private final Document document;
  private final Map<String, NamedCsvRecord> answers;
  private final Map<String, NamedCsvRecord> recursive;
  private @Nullable Oracle oracle;

  /** The folder may hold {@code workload-FACTOR.tsv} and {@code recursive.tsv}. */
  public Questions(Document document, Path xmark) throws IOException {
    this.document = document;
    boolean isListed = document.isXmark();
    answers = isListed ? read(xmark.resolve("workload-" + document.factor() + ".tsv")) : Map.of();
    recursive = isListed ? read(xmark.resolve("recursive.tsv")) : Map.of();
  }

  public Document document() {
    return document;
  }

  public Graph graph() {
    return oracle().walks().graph();
  }

  /** The oracle, for which the document is loaded on first use. */
  public Oracle oracle() {
    if (oracle == null) {
      oracle = new Oracle(document.load());
    }
    return oracle;
  }

  /** The right answer to one of {@link Workload#QUERIES}. */
  public Answer answer(Query query) {
    NamedCsvRecord row = answers.get(query.name());
    return row == null
        ? oracle().answer(query)
        : new Answer(Long.parseLong(row.getField("rows")), Long.parseLong(row.getField("sum")));
  }

  /** One of {@link Workload#QUERIES} for DuckDB: as listed, if it is, and then as derived. */
  public List<String> recursiveSql(Query query) {
    NamedCsvRecord row = recursive.get(query.name());
    String derived = RecursiveSql.of(query, oracle().walks());
    return row == null ? List.of(derived) : List.of(row.getField("sql"), derived);
  }

  private static Map<String, NamedCsvRecord> read(Path file) throws IOException {
    if (!Files.exists(file)) {
      return Map.of();
    }
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder().fieldSeparator('\t').ofNamedCsvRecord(file)) {
      return rows.stream().collect(Collectors.toMap(row -> row.getField("name"), row -> row));
    }
  }
}
