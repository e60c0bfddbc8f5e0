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
import java.util.stream.Collectors;

/**
 * {@code uv.lock}, where a dependency has a version and a source only if its name is not enough.
 */
public final class UvLock implements FormatReader {
  @Override
  public List<Format> formats() {
    return List.of(Format.UV);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.hasLine("requires-python ?=|source ?= ?\\{") && head.hasLine("\\[\\[package]]");
  }

  @Override
  public void read(Input file, Loading loading) {
    Library.TOML.require(file);
    LockedPackages packages = new LockedPackages(file, loading, Format.UV);
    TomlPackages.read(file, packages, entry -> entry.put("source", Scalar.text(source(entry))));
    for (LockedPackages.Entry entry : packages.entries()) {
      link(packages, entry, entry.fields().records("dependencies"), "runtime");
      linkGroups(packages, entry, "optional-dependencies", "optional");
      linkGroups(packages, entry, "dev-dependencies", "dev");
      linkGroups(packages, entry, "dependency-groups", "dev");
    }
    packages.finish();
  }

  private static void linkGroups(
      LockedPackages packages, LockedPackages.Entry entry, String table, String type) {
    Fields groups = entry.fields().record(table);
    groups.values().keySet().forEach(group -> link(packages, entry, groups.records(group), type));
  }

  private static void link(
      LockedPackages packages, LockedPackages.Entry entry, List<Fields> needs, String type) {
    for (Fields wanted : needs) {
      String name = wanted.text("name", "");
      List<LockedPackages.Entry> fitting =
          packages.named(name).stream()
              .filter(other -> other.version().equals(wanted.text("version", other.version())))
              .filter(
                  other ->
                      !wanted.has("source") || source(wanted).equals(other.fields().text("source")))
              .toList();
      packages.link(entry, name, fitting, type);
    }
  }

  /** {@code {registry = "URL"}} as {@code registry+URL}. */
  private static String source(Fields entry) {
    return entry.record("source").values().entrySet().stream()
        .map(part -> part.getKey() + "+" + Scalar.of(part.getValue()).text())
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
