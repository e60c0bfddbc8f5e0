package io.hgjoin.bench;

import io.hgjoin.bench.data.AuctionWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes an auction document for use outside the benchmark. */
@Command(name = "generate", description = "Writes an auction document in XMark's shape.")
final class GenerateCommand implements Callable<Integer> {
  @Option(names = "--factor", description = "Its size; 1.0 is about 1.7 million elements.")
  double factor = 1;

  @Option(names = "--seed", description = "The same seed gives the same document.")
  long seed = 1;

  @Parameters(paramLabel = "FILE", arity = "0..1", description = "Where to write it.")
  Path file = Path.of("auction.xml");

  @Override
  public Integer call() throws IOException {
    System.out.printf("%s: %,d elements%n", file, AuctionWriter.write(file, factor, seed));
    return 0;
  }
}
