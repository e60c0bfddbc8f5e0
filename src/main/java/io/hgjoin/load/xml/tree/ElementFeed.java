package io.hgjoin.load.xml.tree;

import io.hgjoin.array.TextBuffer;
import io.hgjoin.load.sink.Pipe;
import io.hgjoin.resource.SourceLimit;

/** Takes elements from a format that is not XML but stands for it. Only leaves have text. */
public final class ElementFeed {
  /** In place of a start's number of attributes: one more attribute of the open element. */
  static final int LATE_ATTRIBUTE = -1;

  private static final int BATCH = 1 << 15;
  private static final int BATCH_CHARACTERS = 1 << 20;

  private final Pipe<ElementScanner.Tags> pipe;
  private final TextBuffer text;
  private ElementScanner.Tags tags = new ElementScanner.Tags();
  private long characters;
  private long textStart;
  private long textLength;

  ElementFeed(Pipe<ElementScanner.Tags> pipe, TextBuffer text) {
    this.pipe = pipe;
    this.text = text;
  }

  public void start(String tag, int line) {
    textLength = 0;
    tags.numbers.add(Math.max(0, line));
    tags.numbers.add(0);
    tags.words.add(tag);
  }

  /** Gives the open element an attribute, before or after its children. */
  public void attribute(String name, String value) {
    characters += value.length();
    tags.numbers.add(0);
    tags.numbers.add(LATE_ATTRIBUTE);
    tags.words.add(name);
    tags.words.add(value);
  }

  /** Gives the open element its text, which is trimmed. No child may follow. */
  public void text(char[] chars, int offset, int length) {
    SourceLimit.VALUE_SIZE.check(length);
    int from = offset;
    int to = offset + length;
    while (from < to && chars[from] <= ' ') {
      from++;
    }
    while (from < to && (chars[to - 1] <= ' ' || Character.isHighSurrogate(chars[to - 1]))) {
      to--;
    }
    textStart = text.size();
    text.append(chars, from, to - from);
    textLength = text.size() - textStart;
  }

  public void end() {
    tags.numbers.add(~textStart);
    tags.numbers.add(~textLength);
    textLength = 0;
    if (tags.numbers.size() >= BATCH || characters >= BATCH_CHARACTERS) {
      tags = pipe.pass(tags);
      characters = 0;
    }
  }

  void finish() {
    pipe.finish(tags);
  }
}
