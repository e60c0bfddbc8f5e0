package io.hgjoin.load.lock;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.Library;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.load.sink.Loading;
import java.util.List;

/** {@code poetry.lock}, which lists constraints on versions, and not the project itself. */
public final class PoetryLock implements FormatReader {
  @Override
  public List<Format> formats() {
    return List.of(Format.POETRY);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.hasLine("\\[\\[package]]|package = \\[]") && head.hasLine("python-versions ?=");
  }

  @Override
  public void read(Input file, Loading loading) {
    Library.TOML.require(file);
    LockedPackages packages = new LockedPackages(file, loading, Format.POETRY);
    TomlPackages.read(file, packages, entry -> entry);
    for (LockedPackages.Entry entry : packages.entries()) {
      Fields needs = entry.fields().record("dependencies");
      for (String name : needs.values().keySet()) {
        needs
            .texts(name)
            .forEach(
                range ->
                    link(packages, entry, name, new Fields(0).put("version", Scalar.text(range))));
        needs.records(name).forEach(wanted -> link(packages, entry, name, wanted));
      }
    }
    packages.finish();
  }

  private static void link(
      LockedPackages packages, LockedPackages.Entry entry, String name, Fields wanted) {
    List<LockedPackages.Entry> named = packages.named(name);
    List<LockedPackages.Entry> fitting =
        named.size() < 2
            ? named
            : named.stream()
                .filter(
                    other -> PythonVersions.allows(wanted.text("version", "*"), other.version()))
                .toList();
    // What no supported platform needs is not locked.
    boolean mayBeAbsent =
        wanted.isTrue("optional") || wanted.has("markers") || wanted.has("python");
    if (!fitting.isEmpty() || !mayBeAbsent) {
      packages.link(entry, name, fitting, wanted.isTrue("optional") ? "optional" : "runtime");
    }
  }
}
