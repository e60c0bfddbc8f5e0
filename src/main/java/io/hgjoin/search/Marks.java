package io.hgjoin.search;

import java.util.Arrays;

/**
 * The vertices that a search has come to, and the seeds from which it came to each.
 *
 * <p>A search starts from many seeds at once, and each seed has a <em>lane</em>: one bit in a few
 * words that every vertex holds. With the seeds a, b and c, the bits 101 say that a and c have come
 * to this vertex, and b has not. One OR then takes 64 seeds across an edge.
 *
 * <p>Vertices get <em>slots</em> in the order of their visit, so that reading and clearing cost
 * only what the search did. Not thread-safe.
 */
public final class Marks {
  public static final int UNMARKED = -1;

  /** Each vertex's slot plus one. */
  private final int[] slotAfter;

  private int[] vertices = new int[64];
  private long[] words = new long[64];
  private int width = 1;
  private int size;

  Marks(int vertexCount) {
    slotAfter = new int[vertexCount];
  }

  /** Forgets all vertices, and gives each later one this many words. */
  void reset(int newWidth) {
    for (int slot = 0; slot < size; slot++) {
      slotAfter[vertices[slot]] = 0;
    }
    Arrays.fill(words, 0, size * width, 0);
    size = 0;
    width = newWidth;
  }

  public int size() {
    return size;
  }

  int width() {
    return width;
  }

  public int vertex(int slot) {
    return vertices[slot];
  }

  /** The vertex's slot, or {@link #UNMARKED}. */
  public int find(int vertex) {
    return slotAfter[vertex] - 1;
  }

  /** The vertex's slot, which is added if it is new. */
  int mark(int vertex) {
    int slot = find(vertex);
    return slot != UNMARKED ? slot : add(vertex);
  }

  /** Gives an unmarked vertex its slot. */
  int add(int vertex) {
    if (size == vertices.length) {
      vertices = Arrays.copyOf(vertices, (int) Math.min(2L * size, slotAfter.length));
    }
    if ((size + 1) * width > words.length) {
      words = Arrays.copyOf(words, vertices.length * width);
    }
    vertices[size++] = vertex;
    slotAfter[vertex] = size;
    return size - 1;
  }

  public long word(int slot, int word) {
    return words[slot * width + word];
  }

  void setWord(int slot, int word, long bits) {
    words[slot * width + word] = bits;
  }

  void flipLane(int slot, int lane) {
    words[slot * width + (lane >>> 6)] ^= 1L << lane;
  }

  /** Sets the lanes of one slot in the first {@code count} of these others too. */
  void copyLanes(int from, int[] slots, int count) {
    long[] all = words;
    int stride = width;
    for (int w = 0; w < stride; w++) {
      long lanes = all[from * stride + w];
      for (int i = 0; lanes != 0 && i < count; i++) {
        all[slots[i] * stride + w] |= lanes;
      }
    }
  }
}
