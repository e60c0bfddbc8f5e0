package io.hgjoin.label;

import org.jspecify.annotations.Nullable;

/**
 * The classes of an Alist that have no intervals, because their descendants take a search. A
 * <em>source</em> is an index into them. Threads may share it.
 */
final class Sources {
  private final Axis axis;

  /** For every class of the Alist, a member's node; {@link NodeList#ABSENT} if it is no source. */
  private final int[] nodeOfClass;

  /** Its rows are classes, and its positions sources. */
  private final Dlist list;

  private Sources(Axis axis, int[] nodeOfClass, Dlist list) {
    this.axis = axis;
    this.nodeOfClass = nodeOfClass;
    this.list = list;
  }

  /** Null where every class is {@link NodeList#ABSENT}. */
  static @Nullable Sources of(Axis axis, int[] nodeOfClass) {
    Dlist list = Dlist.of(axis.index(), nodeOfClass);
    return list.size() == 0 ? null : new Sources(axis, nodeOfClass, list);
  }

  /** The sources among those classes, which rise. */
  @Nullable Sources select(int[] keptClasses) {
    return of(axis, NodeList.pick(nodeOfClass, keptClasses));
  }

  Axis axis() {
    return axis;
  }

  Dlist list() {
    return list;
  }

  int size() {
    return list.size();
  }

  int classOf(int source) {
    return list.rows()[source];
  }

  int node(int source) {
    return nodeOfClass[classOf(source)];
  }
}
