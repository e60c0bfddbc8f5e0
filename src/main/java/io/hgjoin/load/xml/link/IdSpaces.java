package io.hgjoin.load.xml.link;

import static io.hgjoin.load.sink.KeyTable.NONE;

import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.sink.KeyTable;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.xml.tree.ElementTree;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The ids of documents that share their declarations. Each document has a space of its own, and one
 * more for each tag if references name their target's tag. Threads may share it once it is filled.
 */
final class IdSpaces {
  private static final KeyTable EMPTY = new KeyTable();

  /** The owner is a document, or the element that an XSD key is unique in. */
  private record Space(int owner, @Nullable String tag, @Nullable String key) {}

  /** Each document's own space, which is asked for most, by its number. */
  private final Int2ObjectMap<KeyTable> ofDocuments = new Int2ObjectOpenHashMap<>();

  private final ElementTree tree;
  private final Loading loading;
  private final boolean byTag;
  private final boolean byDocument;
  private final Map<Space, KeyTable> spaces = new HashMap<>();
  private final BitSet named = new BitSet();

  IdSpaces(ElementTree tree, Loading loading, List<XmlRule> references) {
    this.tree = tree;
    this.loading = loading;
    byTag = references.stream().anyMatch(rule -> rule.target() != null);
    byDocument = !byTag || references.stream().anyMatch(rule -> rule.target() == null);
  }

  /** Hands out the ids in document order, so that the first of two nodes keeps one. */
  void fill(List<RuleEntries> selections) {
    int count = selections.stream().mapToInt(selection -> selection.entries().size()).sum();
    long[] order = new long[count];
    int[] selectionOf = new int[count];
    int[] entryOf = new int[count];
    int next = 0;
    for (int s = 0; s < selections.size(); s++) {
      RuleEntries selection = selections.get(s);
      selection.place().values().markAsId();
      for (int i = 0; i < selection.entries().size(); i++, next++) {
        selectionOf[next] = s;
        entryOf[next] = selection.entries().getInt(i);
        order[next] = (long) bearer(selection, entryOf[next]) << 32 | next;
      }
    }
    Arrays.sort(order);
    int[] kept = new int[selections.size()];
    for (long item : order) {
      RuleEntries selection = selections.get(selectionOf[(int) item]);
      String id = selection.place().value(entryOf[(int) item]);
      if (!id.isEmpty() && claim(selection.rule(), id, (int) (item >>> 32))) {
        kept[selectionOf[(int) item]]++;
      }
    }
    for (int s = 0; s < kept.length; s++) {
      RuleEntries selection = selections.get(s);
      loading.reportIds(
          selection.toString(), selection.rule().origin(), selection.entries().size(), kept[s]);
    }
  }

  boolean isEmpty() {
    return spaces.isEmpty() && ofDocuments.isEmpty();
  }

  /** The ids that a node's reference may name. */
  KeyTable visibleTo(int node, @Nullable String tag, XmlRule.@Nullable Key key) {
    return tag == null && key == null
        ? ofDocuments.getOrDefault(tree.documentOf(node), EMPTY)
        : spaces.getOrDefault(space(node, tag, key), EMPTY);
  }

  private int bearer(RuleEntries selection, int entry) {
    int node = selection.place().node(entry);
    XmlRule.Selector at = selection.rule().at();
    return at.attribute() == null && at.parent() != null ? tree.parentOf(node) : node;
  }

  private boolean claim(XmlRule rule, String id, int node) {
    boolean isKept;
    if (rule.key() != null) {
      isKept = claim(space(node, null, rule.key()), id, node);
    } else if (byTag) {
      isKept = claim(space(node, tree.tagOf(node), null), id, node);
      if (isKept && byDocument) {
        claim(space(node, null, null), id, node);
      }
    } else {
      isKept = claim(space(node, null, null), id, node);
    }
    if (isKept && !named.get(node)) {
      named.set(node);
      loading.graph().setId(node, id);
    }
    return isKept;
  }

  private boolean claim(Space space, String id, int node) {
    KeyTable table =
        space.tag == null && space.key == null
            ? ofDocuments.computeIfAbsent(space.owner, document -> new KeyTable())
            : spaces.computeIfAbsent(space, s -> new KeyTable());
    int owner = table.claim(id, node);
    if (owner == NONE || owner == node) {
      return true;
    }
    loading
        .problems()
        .add(
            ProblemLog.Kind.REPEATED_ID,
            tree.fileOf(node),
            tree.lineOf(node),
            () ->
                "id %s is repeated; the %s on line %d keeps it."
                    .formatted(ProblemLog.quote(id), tree.tagOf(owner), tree.lineOf(owner)));
    return false;
  }

  private Space space(int node, @Nullable String tag, XmlRule.@Nullable Key key) {
    if (key == null) {
      return new Space(tree.documentOf(node), tag, null);
    }
    int owner = node;
    while (tree.parentOf(owner) >= 0 && !Objects.equals(tree.tagOf(owner), key.scope())) {
      owner = tree.parentOf(owner);
    }
    return new Space(owner, null, key.name());
  }
}
