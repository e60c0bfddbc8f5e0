package io.hgjoin.load.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.hgjoin.graph.HgJoinException;
import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Nodes by keys that are text. The keys lie end to end in pages, so a look-up reads one slot and
 * one place, and the collector has no object for each key to copy. Threads may share it once
 * nothing is added.
 */
final class WordTable {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** A place is a page's number, above so many bits that count the longs before the entry. */
  private static final int OFFSET_BITS = 15;

  private static final int PAGE_BYTES = Long.BYTES << OFFSET_BITS;
  private static final int MOST_PAGES = 1 << (Integer.SIZE - OFFSET_BITS);
  private static final int MOST_SLOTS = 1 << 30;

  /** A key's hash, above its place. Page 0 stays empty, so a slot in use is never 0. */
  private long[] slots = new long[2];

  /** An entry is a long with the node and the key's length, and then the key in UTF-8. */
  private byte[][] pages = {{}};

  private int lastPage;
  private int used;
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  /** The key's node, or {@link KeyTable#NONE}. */
  int get(String key) {
    byte[] utf8 = key.getBytes(UTF_8);
    long slot = slots[find(utf8, hash(utf8))];
    return slot == 0 ? KeyTable.NONE : nodeOf(slot);
  }

  /** Gives the key to the node unless it is taken; returns who had it, or {@link KeyTable#NONE}. */
  int claim(String key, int node) {
    byte[] utf8 = key.getBytes(UTF_8);
    int hash = hash(utf8);
    int index = find(utf8, hash);
    if (slots[index] != 0) {
      return nodeOf(slots[index]);
    }
    slots[index] = (long) hash << Integer.SIZE | Integer.toUnsignedLong(store(utf8, node));
    if (++size > slots.length / 2 && slots.length < MOST_SLOTS) {
      grow();
    }
    return KeyTable.NONE;
  }

  /** The index of the key's slot, or of the free one that it would take. */
  private int find(byte[] utf8, int hash) {
    int index = hash & (slots.length - 1);
    while (slots[index] != 0 && !(hashOf(slots[index]) == hash && holds(slots[index], utf8))) {
      index = (index + 1) & (slots.length - 1);
    }
    return index;
  }

  private boolean holds(long slot, byte[] utf8) {
    int from = offsetOf(slot) + Long.BYTES;
    return Arrays.equals(pageOf(slot), from, from + (int) headOf(slot), utf8, 0, utf8.length);
  }

  private int store(byte[] utf8, int node) {
    int bytes = (utf8.length + 2 * Long.BYTES - 1) & -Long.BYTES;
    if (used + bytes > pages[lastPage].length) {
      addPage(Math.max(bytes, Math.min(4 * used, PAGE_BYTES)));
    }
    LONGS.set(pages[lastPage], used, (long) node << Integer.SIZE | utf8.length);
    System.arraycopy(utf8, 0, pages[lastPage], used + Long.BYTES, utf8.length);
    int place = lastPage << OFFSET_BITS | used / Long.BYTES;
    used += bytes;
    return place;
  }

  private void addPage(int bytes) {
    if (++lastPage == MOST_PAGES) {
      throw new HgJoinException("The ids take more room than one graph has for them: 32 GB.");
    } else if (lastPage == pages.length) {
      pages = Arrays.copyOf(pages, 2 * lastPage);
    }
    pages[lastPage] = new byte[bytes];
    used = 0;
  }

  private void grow() {
    long[] grown = new long[2 * slots.length];
    for (long slot : slots) {
      if (slot != 0) {
        int index = hashOf(slot) & (grown.length - 1);
        while (grown[index] != 0) {
          index = (index + 1) & (grown.length - 1);
        }
        grown[index] = slot;
      }
    }
    slots = grown;
  }

  private int nodeOf(long slot) {
    return (int) (headOf(slot) >>> Integer.SIZE);
  }

  private long headOf(long slot) {
    return (long) LONGS.get(pageOf(slot), offsetOf(slot));
  }

  private byte[] pageOf(long slot) {
    return pages[(int) slot >>> OFFSET_BITS];
  }

  private static int offsetOf(long slot) {
    return ((int) slot & ((1 << OFFSET_BITS) - 1)) * Long.BYTES;
  }

  private static int hashOf(long slot) {
    return (int) (slot >>> Integer.SIZE);
  }

  private static int hash(byte[] utf8) {
    long hash = utf8.length;
    int at = 0;
    for (; at + Long.BYTES <= utf8.length; at += Long.BYTES) {
      hash = HashCommon.mix(hash ^ (long) LONGS.get(utf8, at));
    }
    long rest = 0;
    for (; at < utf8.length; at++) {
      rest = rest << Byte.SIZE | Byte.toUnsignedLong(utf8[at]);
    }
    return (int) HashCommon.murmurHash3(hash ^ rest);
  }
}
