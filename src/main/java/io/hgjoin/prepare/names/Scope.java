package io.hgjoin.prepare.names;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** What one query can name: its sources, its result's columns, and its WITH items. */
record Scope(
    @Nullable Scope outer,
    List<FromItem> sources,
    List<String> results,
    Map<String, List<String>> withItems,
    CommonColumns common) {

  Scope(@Nullable Scope outer) {
    this(outer, new ArrayList<>(), new ArrayList<>(), new HashMap<>(), new CommonColumns());
  }

  /** The scope of a join's condition, in which the join's own sources come first. */
  Scope from(int first) {
    return new Scope(
        this, List.copyOf(Util.skip(sources, first)), List.of(), new HashMap<>(), common);
  }

  List<Scope> outwards() {
    return Stream.iterate(this, Objects::nonNull, Scope::outer).toList();
  }

  List<String> aliases() {
    return sources.stream().map(FromItem::alias).filter(Objects::nonNull).toList();
  }

  List<String> columns() {
    return FromItem.columnsOf(sources);
  }
}
