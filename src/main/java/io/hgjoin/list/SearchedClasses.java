package io.hgjoin.list;

import io.hgjoin.index.Axis;
import org.jspecify.annotations.Nullable;

/**
 * The classes of an Alist that have no intervals, because their descendants take a search.
 *
 * <p>They are numbered among themselves, and that number is a <em>source</em>: if only classes 1
 * and 4 take a search, they are sources 0 and 1. Threads may share it.
 */
public final class SearchedClasses {
  private final Axis axis;

  /** For every class of the Alist, a member's node; {@link NodeList#ABSENT} if it is no source. */
  private final int[] nodeOfClass;

  /** Its rows are classes, and its positions sources. */
  private final Dlist list;

  private SearchedClasses(Axis axis, int[] nodeOfClass, Dlist list) {
    this.axis = axis;
    this.nodeOfClass = nodeOfClass;
    this.list = list;
  }

  /** Null where every class is {@link NodeList#ABSENT}. */
  public static @Nullable SearchedClasses of(Axis axis, int[] nodeOfClass) {
    Dlist list = Dlist.of(axis.index(), nodeOfClass);
    return list.size() == 0 ? null : new SearchedClasses(axis, nodeOfClass, list);
  }

  /** The sources among those classes, which rise. */
  @Nullable SearchedClasses select(int[] keptClasses) {
    return of(axis, NodeList.pick(nodeOfClass, keptClasses));
  }

  public Axis axis() {
    return axis;
  }

  public Dlist list() {
    return list;
  }

  public int size() {
    return list.size();
  }

  public int classOf(int source) {
    return list.rows()[source];
  }

  public int node(int source) {
    return nodeOfClass[classOf(source)];
  }
}
