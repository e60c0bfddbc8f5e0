package io.hgjoin.load.lock;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.Library;
import io.hgjoin.load.sink.Loading;
import java.util.List;

/** {@code Cargo.lock}, which does not say what a dependency is needed for. */
public final class CargoLock implements FormatReader {
  @Override
  public List<Format> formats() {
    return List.of(Format.CARGO);
  }

  /** It follows the other TOML locks in the list, and takes what they leave. */
  @Override
  public boolean recognizes(Head head) {
    return head.hasLine("\\[\\[package]]|\\[root]\\s+name = ")
        && !head.hasLine("lock_version|summary = ");
  }

  @Override
  public void read(Input file, Loading loading) {
    Library.TOML.require(file);
    LockedPackages packages = new LockedPackages(file, loading, Format.CARGO);
    TomlPackages.read(file, packages, entry -> entry);
    for (LockedPackages.Entry entry : packages.entries()) {
      for (String wanted : entry.fields().texts("dependencies")) {
        packages.link(entry, wanted, resolve(wanted.split(" ", 3), packages), "dependsOn");
      }
    }
    packages.finish();
  }

  /** A dependency is {@code name version (source)}, cut short where that leaves no doubt. */
  private static List<LockedPackages.Entry> resolve(String[] wanted, LockedPackages packages) {
    List<LockedPackages.Entry> fitting =
        packages.named(wanted[0]).stream()
            .filter(
                entry ->
                    entry.name().equals(wanted[0])
                        && (wanted.length < 2 || entry.version().equals(wanted[1])))
            .toList();
    String source = wanted.length < 3 ? "" : wanted[2].replaceAll("^\\(|(#.*)?\\)$", "");
    return fitting.size() < 2
        ? fitting
        : fitting.stream()
            .filter(
                entry -> entry.fields().text("source", "").replaceFirst("#.*", "").equals(source))
            .toList();
  }
}
