package io.hgjoin.array;

import static io.hgjoin.array.Bytes.HEAP_MASK;
import static io.hgjoin.array.Bytes.HEAP_SHIFT;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** UTF-8 text that grows at its end, and whose slices are values. One thread writes it. */
public final class TextBuffer {
  private static final int PAGE_SIZE = 1 << HEAP_SHIFT;

  /** The first page starts small and doubles, since most rare columns hold a few bytes. */
  private byte[] page = new byte[16];

  private byte[][] pages = {page};
  private int pageIndex;
  private int used;
  private char highSurrogate;
  private volatile @Nullable Bytes view;

  public long size() {
    return ((long) pageIndex << HEAP_SHIFT) + used;
  }

  public byte get(long offset) {
    return pages[(int) (offset >>> HEAP_SHIFT)][(int) offset & HEAP_MASK];
  }

  /** Appends the text, and returns its length in bytes. */
  public int append(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    append(utf8, 0, utf8.length);
    return utf8.length;
  }

  /** Appends bytes that are UTF-8 already. */
  public void append(byte[] utf8, int offset, int length) {
    for (int done = 0; done < length; ) {
      makeRoom();
      int count = Math.min(length - done, page.length - used);
      System.arraycopy(utf8, offset + done, page, used, count);
      used += count;
      done += count;
    }
  }

  /** Appends characters. If they end inside a surrogate pair, the next call must complete it. */
  public void append(char[] chars, int offset, int length) {
    int at = offset;
    int end = offset + length;
    while (at < end) {
      makeRoom();
      byte[] target = page;
      int first = used;
      int count = Math.min(end - at, target.length - first);
      int seen = 0;
      for (int i = 0; i < count; i++) {
        char c = chars[at + i];
        seen |= c;
        target[first + i] = (byte) c;
      }
      if (seen >= 0x80) {
        appendWide(chars, at, end);
        return;
      }
      used += count;
      at += count;
    }
  }

  /** The text so far; the same object until more is appended, so that columns share it. */
  public Bytes bytes() {
    Bytes last = view;
    return last != null && last.size() == size() ? last : newView();
  }

  private synchronized Bytes newView() {
    if (view == null || view.size() != size()) {
      view = Bytes.ofHeapPages(pages, size());
    }
    return view;
  }

  private void appendWide(char[] chars, int from, int to) {
    boolean isCut = Character.isHighSurrogate(chars[to - 1]);
    String text = new String(chars, from, to - from - (isCut ? 1 : 0));
    append(highSurrogate == 0 ? text : highSurrogate + text);
    highSurrogate = isCut ? chars[to - 1] : 0;
  }

  private void makeRoom() {
    if (used < page.length) {
      return;
    }
    if (page.length < PAGE_SIZE) {
      page = Arrays.copyOf(page, page.length * 2);
    } else {
      if (++pageIndex == pages.length) {
        pages = Arrays.copyOf(pages, pageIndex * 2);
      }
      page = new byte[PAGE_SIZE];
      used = 0;
    }
    pages[pageIndex] = page;
  }
}
