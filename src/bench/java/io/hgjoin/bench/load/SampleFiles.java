package io.hgjoin.bench.load;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Writes the files that {@link LoadCommand} loads. The same size gives the same file. */
final class SampleFiles {
  /** Each component but the first depends on this many earlier ones. */
  static final int DEPENDENCIES = 3;

  private static final String COMPONENT =
      """
          {
            "type": "library",
            "bom-ref": "%1$s",
            "group": "org.example.group%2$d",
            "name": "library-%3$d",
            "version": "1.%2$d.0",
            "description": "Library number %3$d, which does one thing for those that need it",
            "hashes": [
              {
                "alg": "SHA-256",
                "content": "%4$016x%4$016x%4$016x%4$016x"
              }
            ],
            "licenses": [
              {
                "license": {
                  "id": "Apache-2.0"
                }
              }
            ],
            "purl": "%1$s"
          }\
      """;

  private SampleFiles() {}

  /** A CycloneDX SBOM with the members and the layout that build tools write. */
  static Path sbom(Path file, int components) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          "{\n  \"bomFormat\": \"CycloneDX\",\n  \"specVersion\": \"1.5\",\n  \"components\": [\n");
      for (int i = 0; i < components; i++) {
        out.write(
            (i == 0 ? "" : ",\n") + COMPONENT.formatted(purl(i), i % 100, i, random.nextLong()));
      }
      out.write("\n  ],\n  \"dependencies\": [\n");
      for (int i = 1; i < components; i++) {
        String needs =
            random
                .ints(DEPENDENCIES, 0, i)
                .mapToObj(SampleFiles::purl)
                .collect(Collectors.joining("\",\n        \""));
        out.write(
            (i == 1 ? "" : ",\n")
                + "    {\n      \"ref\": \""
                + purl(i)
                + "\",\n      \"dependsOn\": [\n        \""
                + needs
                + "\"\n      ]\n    }");
      }
      out.write("\n  ]\n}\n");
    }
    return file;
  }

  /** The same weighted edges in both formats, as DuckDB writes them by default. */
  static void edges(int edges, Path parquet, Path csv) throws SQLException {
    String rows =
        "SELECT (hash(i) %% %1$d)::BIGINT AS source, (hash(-i - 1) %% %1$d)::BIGINT AS target, i %% 1000 / 8 AS weight FROM range(%2$d) t(i)"
            .formatted(Math.max(1, edges / 10), edges);
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = duckDb.createStatement()) {
      for (Path file : List.of(parquet, csv)) {
        statement.execute("COPY (" + rows + ") TO '" + file + "'");
      }
    }
  }

  private static String purl(int component) {
    return "pkg:maven/org.example.group"
        + component % 100
        + "/library-"
        + component
        + "@1."
        + component % 100
        + ".0";
  }
}
