package io.hgjoin.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Other people's data files, which lie beside the checkout in {@code ../shared} or nowhere. */
public final class Shared {
  private static final Path ROOT = Path.of("..", "shared").toAbsolutePath().normalize();

  private Shared() {}

  /** A file or folder such as {@code xmark/auction.dtd}. Skips the test if it is absent. */
  public static Path path(String relative) {
    Path path = ROOT.resolve(relative);
    assumeTrue(Files.exists(path), () -> "../shared/" + relative + " is absent");
    return path;
  }
}
