package io.hgjoin.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.testing.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bombs and deep nesting in the formats other than XML and CSV are refused in a small heap. */
@Tag("slow")
class FormatLimitsIT {
  private static final int DEEP = 100_000;
  private static final String NESTING = "levels of nesting";
  private static final String RATIO = "unpacked bytes for each packed byte";

  @TempDir Path folder;
  private final Map<Path, String> refusals = new LinkedHashMap<>();

  @Test
  void eachIsRefusedWithin256Megabytes() throws Exception {
    String bom = "{\"bomFormat\": \"CycloneDX\", \"components\": ";
    expect("deep.json", bom + "[{\"components\":".repeat(DEEP), NESTING);
    expect("unknown.json", "{\"a\":".repeat(DEEP), NESTING);
    expect("deep.dot", "digraph " + "{".repeat(DEEP), NESTING);
    expect("deep.gml", "graph [" + " a [".repeat(DEEP), NESTING);
    expect("deep.ttl", "<a:a> <a:b> " + "[ <a:b> (".repeat(DEEP), NESTING);
    expect("deep.edgelist", "a b {'a': " + "[".repeat(DEEP) + "}", NESTING);
    expect("Cargo.lock", "[[package]]\na = " + "[".repeat(DEEP), "TOML");
    String large = "x".repeat(17 << 20);
    expect("long.json", bom + "\"" + large + "\"}", "characters in one value");
    expect("long.dot", "digraph {" + large + "}", "characters in one value");
    expect("long.obo", "format-version: 1.2\n" + large, "characters in one value");
    expect("long.ttl", "<a:a> <a:b> \"" + large + "\" .", "characters in one value");
    expect("long.lock", "[[package]]\n" + "a = 1\n".repeat(1 << 20), "one package of a lock file");
    String nodes =
        IntStream.range(0, 5_000).mapToObj(i -> "n" + i).collect(Collectors.joining(" ", "{", "}"));
    expect("product.dot", "digraph {" + nodes + " -> " + nodes + "}", "without listing them");
    expect("empty.net", "*Vertices 900000000", "without listing them");
    expect(
        "empty.mtx",
        "%%MatrixMarket matrix coordinate pattern general\n900000000 900000000 0",
        "without listing them");
    refusals.put(
        Loaded.write(
            folder, "bomb.json.gz", CompressionTest.pack("gz", bom + " ".repeat(32 << 20))),
        RATIO);
    refusals.put(workbookBomb(), RATIO);
    refusals.put(parquetBomb(), RATIO);

    String[] files = refusals.keySet().stream().map(Path::toString).toArray(String[]::new);
    Process child =
        new ProcessBuilder(Jvm.command("256m", LimitsIT.class, files))
            .redirectErrorStream(true)
            .start();
    List<String> lines = child.inputReader().lines().toList();
    assertThat(child.waitFor()).as("%s", lines).isZero();
    assertThat(lines)
        .zipSatisfy(
            List.copyOf(refusals.entrySet()),
            (line, file) ->
                assertThat(line).startsWith(file.getKey().toString()).contains(file.getValue()));
  }

  /** A sound workbook, with 400 MB of blanks after a sheet's end. */
  private Path workbookBomb() throws IOException {
    Path bomb = folder.resolve("bomb.xlsx");
    try (ZipInputStream in =
            new ZipInputStream(Files.newInputStream(FormatsTest.SAMPLES.resolve("staff.xlsx")));
        ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(bomb))) {
      byte[] blanks = " ".repeat(1 << 20).getBytes(UTF_8);
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        in.transferTo(out);
        for (int i = 0; i < 400 && entry.getName().endsWith("sheet1.xml"); i++) {
          out.write(blanks);
        }
      }
    }
    return bomb;
  }

  private Path parquetBomb() throws SQLException {
    Path bomb = folder.resolve("bomb.parquet");
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:")) {
      duckDb
          .createStatement()
          .execute(
              "COPY (SELECT 1 AS source, 2 AS target FROM range(10000000)) TO '"
                  + bomb
                  + "' (ROW_GROUP_SIZE 10000000)");
    }
    return bomb;
  }

  private void expect(String name, String text, String refusal) {
    refusals.put(Loaded.write(folder, name, text), refusal);
  }
}
