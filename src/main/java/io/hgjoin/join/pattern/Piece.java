package io.hgjoin.join.pattern;

import io.hgjoin.index.Axis;
import java.util.ArrayList;
import java.util.List;

/**
 * A complete bipartite part of a pattern, which one sweep answers: the CBi query of section 4.3 of
 * the HGJoin paper. All its edges use one labelling, and each vertex one column and one axis.
 *
 * @param sides the ancestors, then the descendants
 */
public record Piece(List<Side> sides, int ancestorCount) {

  /** The operator that answers a piece. */
  public enum Kind {
    HGJOIN("HGJoin"),
    T("T-HGJoin"),
    IT("IT-HGJoin"),
    BI("Bi-HGJoin");

    private final String paperName;

    Kind(String paperName) {
      this.paperName = paperName;
    }

    @Override
    public String toString() {
      return paperName;
    }
  }

  /** One of the lists that the sweep reads. A descendant's axis only names the labelling. */
  public record Side(Port port, Axis axis, boolean isAncestor) {
    public int vertex() {
      return port.vertex();
    }
  }

  /** The piece made of a set of edges, which must form one. */
  public static Piece of(List<Edge> edges, long set) {
    List<Side> sides = new ArrayList<>();
    int ancestorCount = 0;
    long seen = 0;
    for (int e : Edge.members(set)) {
      Edge edge = edges.get(e);
      if ((seen & 1L << edge.ancestor().vertex()) == 0) {
        sides.add(ancestorCount++, new Side(edge.ancestor(), edge.axis(), true));
      }
      if ((seen & 1L << edge.descendant().vertex()) == 0) {
        sides.add(new Side(edge.descendant(), edge.axis(), false));
      }
      seen |= edge.vertices();
    }
    return new Piece(sides, ancestorCount);
  }

  public Kind kind() {
    if (sides.size() == ancestorCount + 1) {
      return ancestorCount == 1 ? Kind.HGJOIN : Kind.IT;
    }
    return ancestorCount == 1 ? Kind.T : Kind.BI;
  }

  /**
   * The side to merge on with a result that holds these vertices, or -1 if it holds none. The best
   * is one whose rows each occur in a single product.
   */
  public int mergeSide(long vertices) {
    if (kind() == Kind.IT && (vertices & 1L << sides.get(ancestorCount).vertex()) != 0) {
      return ancestorCount;
    }
    for (int side = 0; side < sides.size(); side++) {
      if ((vertices & 1L << sides.get(side).vertex()) != 0) {
        return side;
      }
    }
    return -1;
  }
}
