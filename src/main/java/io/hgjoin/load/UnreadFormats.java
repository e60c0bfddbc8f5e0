package io.hgjoin.load;

import io.hgjoin.load.ontology.TurtleReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.sink.ProblemLog;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The formats that are known and not read, so that none passes for an edge list. */
final class UnreadFormats {
  private static final String AS_TABLE = "Export the graph as CSV, xlsx or Parquet.";
  private static final String AS_SBOM =
      "Have its tool write a CycloneDX or SPDX SBOM, and open that.";
  private static final String AS_GRAPH = "Export the graph as GraphML, DOT or an edge list.";
  private static final String AS_TURTLE = "Convert it to Turtle or N-Triples.";
  private static final String UNPACK = "Unpack it, or pack it with gzip, xz, bzip2 or as a .zip.";

  private record Known(String name, String wayOut, Predicate<Head> test) {}

  private static final List<Known> KNOWN =
      List.of(
          binary("PDF", AS_TABLE, "%PDF-"),
          binary(
              "an old or encrypted Office file (.xls)",
              "Save it as .xlsx, with no password.",
              "\\xD0\\xCF\\x11\\xE0"),
          binary(
              "OpenDocument (.ods)", "Save it as .xlsx.", "PK.{28}mimetypeapplication/vnd.oasis"),
          binary(
              "a SQLite database",
              "Name its tables in a .graph.json file.",
              "SQLite format 3\\x00"),
          binary(
              "a DuckDB database",
              "Name its tables in a .graph.json file.",
              ".{8}DUCK[^ -~]\\x00|.{8}DUCK.\\x00"),
          binary("Avro", AS_TABLE, "Obj\\x01"),
          binary("ORC", AS_TABLE, "ORC[\\x00-\\x08\\x0E-\\x1F]"),
          binary("Arrow", AS_TABLE, "ARROW1\\x00"),
          binary("encrypted Parquet", AS_TABLE, "PARE.{0,8}[\\x00-\\x08]"),
          binary("packed with Zstandard", UNPACK, "\\x28\\xB5\\x2F\\xFD"),
          binary("a 7z or RAR archive", UNPACK, "7z\\xBC\\xAF|Rar!\\x1A"),
          binary("a tar archive", UNPACK, ".{257}ustar[\\x00 ]"),
          new Known("a Yarn lock file", AS_SBOM, h -> h.hasLine("# yarn lockfile v1|__metadata:")),
          new Known("a pnpm lock file", AS_SBOM, h -> h.startsWith("lockfileVersion:")),
          new Known(
              "a Bun lock file",
              AS_SBOM,
              h -> h.hasMember("lockfileVersion") || h.file().fileName().startsWith("bun.lock")),
          new Known(
              "a Bundler lock file", AS_SBOM, h -> h.startsWith("(GEM|GIT|PATH)\\R  remote:")),
          new Known("a Composer lock file", AS_SBOM, h -> h.hasMember("content-hash")),
          new Known(
              "a Pipenv lock file", AS_SBOM, h -> h.hasMember("_meta") && h.hasMember("default")),
          new Known("a PDM or pylock lock file", AS_SBOM, h -> h.hasLine("lock[-_]version = ")),
          new Known(
              "a Go module file",
              "Open what 'go mod graph' prints.",
              h -> h.file().fileName().matches("go\\.(mod|sum)")),
          new Known(
              "a package's manifest",
              "Open its lock file.",
              h -> h.file().fileName().matches("package\\.json|Cargo\\.toml|pyproject\\.toml")),
          new Known(
              "SPDX tag-value or YAML",
              "Convert it to SPDX 2 JSON.",
              h -> h.hasLine("(SPDX|spdx)Version: ")),
          new Known(
              "SPDX 3",
              "Convert it to SPDX 2 JSON.",
              h -> h.hasMember("@context") && h.text().contains("spdx.org/rdf/3")),
          new Known("JSON-LD", AS_TURTLE, h -> h.hasMember("@context") || h.isNamed("jsonld")),
          new Known("N-Quads or TriG", AS_TURTLE, TurtleReader::hasNamedGraphs),
          new Known(
              "OWL's functional or Manchester syntax",
              AS_TURTLE,
              h -> h.startsWith("(Prefix|Ontology)(\\(|: )")),
          text("Mermaid", AS_GRAPH, "(graph|flowchart) +(TB|TD|BT|LR|RL)\\b"),
          text("PlantUML", AS_GRAPH, "@startuml"),
          text("DIMACS", AS_GRAPH, "(c( .*)?\\R){0,200}+p +[a-z]+ +\\d+ +\\d+"),
          text("UCINET DL", AS_GRAPH, "(?i)dl[\\s,]+n[rc]? *= *\\d"),
          text("GDF", AS_GRAPH, "nodedef>"),
          text("LEDA", AS_GRAPH, "LEDA\\.GRAPH"),
          text("Tulip", AS_GRAPH, "\\(tlp "),
          named("Trivial Graph Format", AS_GRAPH, "tgf"),
          named("graph6 or sparse6", AS_GRAPH, "g6", "s6"),
          named("METIS", AS_GRAPH, "metis"),
          named("Newick", AS_GRAPH, "nwk", "newick"),
          named("JSON Lines", AS_TABLE, "jsonl", "ndjson"),
          named("YAML", AS_TABLE, "yaml", "yml"),
          named("TOML, and no lock file of Cargo, uv or Poetry", AS_TABLE, "toml"),
          named("a script for a database", AS_TABLE, "sql", "cypher", "cql"),
          named(
              "an Office file of another kind than .xlsx",
              AS_TABLE,
              "docx",
              "pptx",
              "vsdx",
              "xlsb"));

  private UnreadFormats() {}

  /** Refuses a file that no reader recognizes, unless it may be a text table. */
  static void refuse(Head head) {
    for (Known format : KNOWN) {
      if (format.test.test(head)) {
        throw ProblemLog.failure(
            head.file().name(),
            0,
            "this is " + format.name + ", which is not read. " + format.wayOut);
      }
    }
    if (head.isBinary()) {
      throw ProblemLog.failure(
          head.file().name(),
          0,
          "not a text file. Export the graph as XML or CSV, plain or packed with gzip, xz, bzip2 or zip.");
    }
    if (head.isJson()) {
      throw ProblemLog.failure(
          head.file().name(),
          0,
          "this JSON is none of CycloneDX, SPDX 2, package-lock.json, a dbt manifest and a graph of \"nodes\" and \"links\". If it is a graph definition, end its name in .graph.json.");
    }
  }

  private static Known binary(String name, String wayOut, String magic) {
    return new Known(
        name,
        wayOut,
        head -> Pattern.compile(magic, Pattern.DOTALL).matcher(head.magic()).lookingAt());
  }

  private static Known text(String name, String wayOut, String start) {
    return new Known(name, wayOut, head -> head.startsWith(start));
  }

  private static Known named(String name, String wayOut, String... extensions) {
    return new Known(name, wayOut, head -> head.isNamed(extensions));
  }
}
