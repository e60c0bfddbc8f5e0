package io.hgjoin.load.xml.link;

import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.xml.tree.ElementTree;
import java.util.HashMap;
import java.util.Map;

/** Finds the elements that EMF's paths name: {@code #//Library/books}, or {@code //@books.2}. */
final class NamePaths {
  private record Step(int parent, String name) {}

  private final ElementTree tree;
  private final Map<Step, Integer> children = new HashMap<>();

  /** Only documents that bind EMF's prefixes have such paths. */
  NamePaths(ElementTree tree) {
    this.tree = tree;
  }

  boolean mayOccur() {
    return tree.isPrefix("xmi") || tree.isPrefix("ecore");
  }

  static boolean isPath(String name) {
    return name.startsWith("#//") || name.startsWith("//@");
  }

  /** The element at a path from the root of a node's document, or {@link KeyTable#NONE}. */
  synchronized int find(int node, String path) {
    if (children.isEmpty()) {
      index();
    }
    int found = tree.documents().get(tree.documentOf(node)).firstNode();
    for (String step : path.substring(path.indexOf("//") + 2).split("/", -1)) {
      String name = step.startsWith("@") && !step.contains(".") ? step + ".0" : step;
      found = children.getOrDefault(new Step(found, name), KeyTable.NONE);
      if (found == KeyTable.NONE) {
        break;
      }
    }
    return found;
  }

  private void index() {
    Map<Step, Integer> counts = new HashMap<>();
    for (int node = 0; node < tree.size(); node++) {
      int place =
          counts.merge(new Step(tree.parentOf(node), tree.tagOf(node)), 1, Integer::sum) - 1;
      children.put(new Step(tree.parentOf(node), "@" + tree.tagOf(node) + "." + place), node);
    }
    tree.forEachValue(
        null,
        "name",
        (node, name) -> children.putIfAbsent(new Step(tree.parentOf(node), name), node));
  }
}
