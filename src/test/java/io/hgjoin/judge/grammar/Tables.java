package io.hgjoin.judge.grammar;

import io.hgjoin.judge.tree.Sort;
import java.util.List;

/** The tables that statements read, and that every engine must hold. */
public final class Tables {
  public static final List<String> TAGS = List.of("a", "b", "c");
  public static final List<String> EDGE_TYPES = List.of("p", "q", "r");

  /**
   * What the judges' function {@code hops(a, b, types)} gives where no path leads from a to b. It
   * gives NULL for a NULL node, else the edges on a shortest path. Bit i of its last argument
   * allows the edge type i.
   */
  public static final int NO_PATH = 40;

  public static final int ALL_TYPES = (1 << EDGE_TYPES.size()) - 1;

  /** The columns of each tag's table. The parent names a node, or the key k of some rows. */
  public static final List<Field> TAG =
      List.of(
          new Field("node", Sort.INTEGER, true),
          new Field("id", Sort.VARCHAR, false),
          new Field("k", Sort.INTEGER, false),
          new Field("parent", Sort.INTEGER, true),
          new Field("x", Sort.INTEGER, false),
          new Field("price", Sort.DECIMAL, false),
          new Field("w", Sort.DOUBLE, false),
          new Field("s", Sort.VARCHAR, false),
          new Field("f", Sort.BOOLEAN, false));

  public static final List<Field> NODES =
      List.of(TAG.get(0), new Field("tag", Sort.VARCHAR, false), TAG.get(1));

  public static final List<Field> EDGES =
      List.of(
          new Field("source", Sort.INTEGER, true),
          new Field("target", Sort.INTEGER, true),
          new Field("type", Sort.VARCHAR, false));

  private Tables() {}

  /** A tag, and mostly an early one: so the table that is read most is also the longest. */
  public static String someTag(Dice dice) {
    return TAGS.get(dice.pick(List.of(0, 0, 0, 0, 0, 0, 1, 1, 1, 2)));
  }
}
