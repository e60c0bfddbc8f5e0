package io.hgjoin.plan.cost;

/**
 * An edge of the state graph (section 5.2 of the HGJoin paper): sweep a piece, and merge it with
 * the result so far.
 *
 * @param before the edges already joined; the piece shares a vertex with them, if there are any
 * @param piece the edges of the piece
 */
public record Step(long before, long piece) {
  public long after() {
    return before | piece;
  }
}
