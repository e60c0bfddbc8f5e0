package io.hgjoin.load.table;

import static io.hgjoin.load.sink.KeyTable.NONE;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.builder.TableBuilder;
import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.sink.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the nodes that one column names; in an edge list, it makes them. */
final class EndColumn {
  /** Where the nodes of an edge list go. */
  private record NewNodes(TableBuilder tag, Property.Writer ids) {}

  private final Loading loading;
  private final String file;
  private final String column;
  private final KeyTable[] spaces;
  private final @Nullable NewNodes newNodes;

  /** With a {@code newTag}, an unknown key becomes a node of that tag in the first space. */
  EndColumn(
      Loading loading, String file, String column, KeyTable[] spaces, @Nullable String newTag) {
    this.loading = loading;
    this.file = file;
    this.column = column;
    this.spaces = spaces;
    if (newTag == null) {
      newNodes = null;
    } else {
      TableBuilder tag = loading.graph().tag(newTag);
      newNodes = new NewNodes(tag, new Property("id", null).writer(tag, loading));
      newNodes.ids.column().markAsId();
    }
  }

  /** The key of the tag whose nodes this column makes, if it makes any. */
  @Nullable NodeKey newKey() {
    return newNodes == null
        ? null
        : new NodeKey(newNodes.tag.index(), newNodes.ids.column(), List.of());
  }

  /** The node, or {@link KeyTable#NONE} after noting that there is none. */
  int find(CharSequence key, long line) {
    int found = search(key, line);
    if (found != NONE) {
      return found;
    }
    String text = key.toString();
    String respelled = respell(text);
    int twin = respelled == null ? NONE : search(respelled, line);
    if (newNodes != null) {
      if (twin != NONE) {
        note(ProblemLog.Kind.SIMILAR_KEY, text, line, "and \"" + respelled + "\" are two nodes.");
      }
      return add(newNodes, text, line);
    }
    if (twin == NONE) {
      note(ProblemLog.Kind.DANGLING_EDGE, text, line, "names no node.");
    }
    return twin;
  }

  /**
   * Looks up every other key from {@code first}, where that is quick: a known number in a single
   * space. The rest get {@link KeyTable#NONE}, and are left to {@link #find}.
   */
  void findNumbers(long[] numbers, int[] nodes, int first, int end) {
    KeyTable space = spaces[0];
    for (int i = first; i < end; i += 2) {
      nodes[i] = spaces.length > 1 || numbers[i] == NONE ? NONE : space.get(numbers[i]);
    }
  }

  /** Data frames write a column of integers as {@code 7.0} once it has a gap. */
  private @Nullable String respell(String key) {
    if (key.endsWith(".0")) {
      String whole = key.substring(0, key.length() - 2);
      return KeyTable.number(whole) == NONE ? null : whole;
    }
    boolean mayBeKnown = spaces.length > 1 || spaces[0].hasWords();
    return mayBeKnown && KeyTable.number(key) != NONE ? key + ".0" : null;
  }

  private int search(CharSequence key, long line) {
    int found = spaces[0].get(key);
    for (int i = 1; i < spaces.length; i++) {
      int other = spaces[i].get(key);
      if (other != NONE && found != NONE) {
        throw ProblemLog.failure(
            file,
            line,
            column
                + "="
                + ProblemLog.quote(key.toString())
                + " names nodes of several tables. Say which in a graph definition, with"
                + " \"sourceTable\" and \"targetTable\".");
      }
      found = Math.max(found, other);
    }
    return found;
  }

  private int add(NewNodes nodes, String key, long line) {
    GraphBuilder graph = loading.graph();
    int node = graph.addNode(nodes.tag);
    spaces[0].claim(key, node);
    graph.setId(node, key);
    nodes.ids.set(graph.rowOf(node), key, file, line);
    return node;
  }

  private void note(ProblemLog.Kind kind, String key, long line, String what) {
    loading
        .problems()
        .add(kind, file, line, () -> column + "=" + ProblemLog.quote(key) + " " + what);
  }
}
