package io.hgjoin.bench.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.GZIPInputStream;
import picocli.CommandLine.Option;

/** Finds XMark's documents or writes others like them, and holds the flags that say which. */
public final class Documents {
  private static final Path ROOT = Path.of(System.getProperty("hgjoin.root", ""));

  @Option(
      names = "--xmark",
      paramLabel = "FOLDER",
      description = "Holds XMark's auction-FACTOR.xml.gz; what it lacks is generated.")
  Path xmark = ROOT.resolve("../shared/xmark").normalize();

  @Option(names = "--generated", description = "Generates the documents even where XMark's exist.")
  boolean isGenerated;

  @Option(names = "--seed", description = "Seeds all that is generated.")
  long seed = 1;

  /** A new, empty folder under {@code target}, deleted at exit if it is empty by then. */
  public static Path scratch() throws IOException {
    Path parent = Files.createDirectories(ROOT.resolve("target/bench/data"));
    Path folder = Files.createTempDirectory(parent, "run");
    folder.toFile().deleteOnExit();
    return folder;
  }

  /** The folder of XMark's files, which need not exist. */
  public Path xmark() {
    return xmark;
  }

  public long seed() {
    return seed;
  }

  /** XMark's document of this factor where it is to be had, and else a generated one. */
  public Document get(double factor) throws IOException {
    Path packed = xmark.resolve("auction-" + factor + ".xml.gz");
    if (isGenerated || !Files.exists(packed)) {
      return generate(factor);
    }
    Document document = new Document(newFile(), factor, true);
    try (InputStream in = new GZIPInputStream(Files.newInputStream(packed), 1 << 16)) {
      Files.copy(in, document.file(), StandardCopyOption.REPLACE_EXISTING);
    }
    return document;
  }

  /** A generated document, whether or not XMark has one of this factor. */
  public Document generate(double factor) throws IOException {
    Document document = new Document(newFile(), factor, false);
    AuctionWriter.write(document.file(), factor, seed);
    return document;
  }

  private static Path newFile() throws IOException {
    Path file = scratch().resolve("auction.xml");
    file.toFile().deleteOnExit();
    return file;
  }
}
