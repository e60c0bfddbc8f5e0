package io.hgjoin.bench.data;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Writes XML whose names and values need no escaping, and counts its elements. */
final class Markup {
  private final StringBuilder pending = new StringBuilder("<?xml version=\"1.0\"?>\n");
  private final Deque<String> open = new ArrayDeque<>();
  private long elements;

  /** Starts an element whose attributes are given as name, value, name, value. */
  void start(String tag, String... attributes) {
    begin(tag, attributes).append(">\n");
    open.push(tag);
  }

  void end() {
    pending.append("</").append(open.pop()).append(">\n");
  }

  void empty(String tag, String... attributes) {
    begin(tag, attributes).append("/>\n");
  }

  void leaf(String tag, Object value) {
    begin(tag).append('>').append(value).append("</").append(tag).append(">\n");
  }

  void text(String words) {
    pending.append(words).append(' ');
  }

  long elements() {
    return elements;
  }

  /** Hands on what has been written since the last call. */
  void drainTo(Writer out) throws IOException {
    out.append(pending);
    pending.setLength(0);
  }

  private StringBuilder begin(String tag, String... attributes) {
    elements++;
    pending.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      pending.append(' ').append(attributes[i]).append("=\"").append(attributes[i + 1]).append('"');
    }
    return pending;
  }
}
