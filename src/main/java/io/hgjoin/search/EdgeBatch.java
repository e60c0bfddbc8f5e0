package io.hgjoin.search;

import io.hgjoin.array.Ints;
import io.hgjoin.label.Adjacency;

/**
 * Reads the edges that leave a level of a search, a few thousand at a time. A search of a large
 * graph mostly waits for memory; in short loops that do not branch on what they read, the processor
 * waits for many nodes at once. Not thread-safe.
 */
final class EdgeBatch {
  static final int EDGES = 2048;
  private static final int NODES = 256;

  /** Takes a batch. It may write to both arrays. */
  interface Reader {
    /** Edge i leads to {@code targets[i]}, from the node at the place {@code senders[i]}. */
    void read(int[] targets, int[] senders, int count);
  }

  private final int[] froms = new int[NODES];
  private final int[] tos = new int[NODES];
  private final int[] targets = new int[EDGES];
  private final int[] senders = new int[EDGES];
  private final Runnable checkpoint;

  EdgeBatch(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** Hands over the edges of the nodes at some places of an array, and returns their number. */
  long follow(Adjacency edges, int[] nodes, int first, int end, Reader reader) {
    Ints all = edges.targets();
    long followed = 0;
    int count = 0;
    for (int start = first; start < end; start += NODES) {
      checkpoint.run();
      int size = Math.min(NODES, end - start);
      for (int i = 0; i < size; i++) {
        froms[i] = edges.from(nodes[start + i]);
        tos[i] = edges.to(nodes[start + i]);
      }
      for (int i = 0; i < size; i++) {
        followed += tos[i] - froms[i];
        for (int e = froms[i], to = tos[i]; e < to; e++) {
          targets[count] = all.get(e);
          senders[count++] = start + i;
          if (count == EDGES) {
            reader.read(targets, senders, count);
            count = 0;
          }
        }
      }
    }
    reader.read(targets, senders, count);
    return followed;
  }
}
