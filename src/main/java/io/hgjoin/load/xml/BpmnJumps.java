package io.hgjoin.load.xml;

import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.xml.tree.ElementTree;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The flows that no {@code sequenceFlow} draws: between link events, and into a called process. */
final class BpmnJumps {
  /** A name or an id, inside a process or a document. */
  private record Scoped(int scope, String name) {}

  private final ElementTree tree;
  private final Loading loading;
  private final IntPredicate isBpmn;

  BpmnJumps(ElementTree tree, Loading loading, IntPredicate isBpmn) {
    this.tree = tree;
    this.loading = loading;
    this.isBpmn = isBpmn;
  }

  void link() {
    linkEvents();
    Map<Scoped, Integer> processes = ids("process");
    each(
        "callActivity",
        "calledElement",
        (call, name) -> {
          // The process often lies in another file, which is no fault.
          Integer process = processes.get(id(call, name));
          if (process != null) {
            loading.graph().addEdge(call, process, "@calledElement");
          }
          loading.reportReferences(
              "callActivity@calledElement", "dialect", 1, process == null ? 0 : 1);
        });
  }

  /** A throw leads to the catch that either names by id, else to the one of the same name. */
  private void linkEvents() {
    Map<Scoped, Integer> definitions = ids("linkEventDefinition");
    Map<Integer, Integer> catchOf = new TreeMap<>();
    for (String end : List.of("target", "source")) {
      each(
          end,
          null,
          (node, name) -> {
            Integer other = definitions.get(id(node, name));
            if (other != null && tree.tagOf(tree.parentOf(node)).equals("linkEventDefinition")) {
              int own = event(tree.parentOf(node));
              catchOf.putIfAbsent(
                  end.equals("target") ? own : event(other),
                  end.equals("target") ? event(other) : own);
            }
          });
    }
    Map<Integer, String> names = new TreeMap<>();
    each("linkEventDefinition", "name", (node, name) -> names.put(event(node), name));
    IntSet events = new IntOpenHashSet();
    definitions.values().forEach(definition -> events.add(event(definition)));
    for (String tag : List.of("intermediateThrowEvent", "intermediateCatchEvent")) {
      each(
          tag,
          "name",
          (node, name) -> {
            if (events.contains((int) node)) {
              names.putIfAbsent(node, name);
            }
          });
    }
    Map<Scoped, Integer> catches = new HashMap<>();
    names.forEach(
        (event, name) -> {
          if (tree.tagOf(event).equals("intermediateCatchEvent")) {
            catches.putIfAbsent(new Scoped(tree.parentOf(event), name), event);
          }
        });
    names.forEach(
        (event, name) -> {
          Integer other = catches.get(new Scoped(tree.parentOf(event), name));
          if (other != null && tree.tagOf(event).equals("intermediateThrowEvent")) {
            catchOf.putIfAbsent(event, other);
          }
        });
    catchOf.forEach(
        (from, to) -> {
          loading.graph().addEdge(from, to, "link");
          loading.reportReferences("linkEventDefinition", "dialect", 1, 1);
        });
  }

  private int event(int definition) {
    return Math.max(0, tree.parentOf(definition));
  }

  private Map<Scoped, Integer> ids(String tag) {
    Map<Scoped, Integer> ids = new HashMap<>();
    each(tag, "id", (node, name) -> ids.putIfAbsent(id(node, name), node));
    return ids;
  }

  private Scoped id(int node, String name) {
    return new Scoped(tree.documentOf(node), XmlRule.localName(name));
  }

  private void each(String tag, @Nullable String attribute, BiConsumer<Integer, String> action) {
    tree.forEachValue(
        tag,
        attribute,
        (node, value) -> {
          if (isBpmn.test(node) && tree.parentOf(node) >= 0) {
            action.accept(node, value);
          }
        });
  }
}
