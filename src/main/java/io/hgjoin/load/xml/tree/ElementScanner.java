package io.hgjoin.load.xml.tree;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.hgjoin.array.TextBuffer;
import io.hgjoin.load.sink.Pipe;
import io.hgjoin.load.xml.scan.XmlDocument;
import io.hgjoin.resource.SourceLimit;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;

/**
 * The parser's half of reading a document: it keeps the text, and passes the tags on in batches.
 *
 * <p>All text goes to one buffer in document order, so an element's text is a slice of it.
 */
final class ElementScanner {
  /** The most bytes inside an element that has text of its own, so that a String can hold them. */
  private static final int LONGEST_SLICE = 1 << 30;

  /** A batch is full at this many numbers, or characters of attributes. */
  private static final int BATCH = 1 << 15;

  private static final int BATCH_CHARACTERS = 1 << 20;

  /** Start and end tags, in document order. */
  static final class Tags {
    /**
     * Two for each tag. A start has its line and its number of attributes. An end has the start and
     * the length of its text, both inverted so that they are negative; no text has the length 0.
     */
    final LongArrayList numbers = new LongArrayList();

    /** For each start: its name, then each attribute's name and value. */
    final List<String> words = new ArrayList<>();
  }

  private final XmlDocument document;
  private final XMLStreamReader2 parser;
  private final TextBuffer text;
  private Tags tags = new Tags();
  private long attributeCharacters;
  private long[] textStarts = new long[16];
  private boolean[] hasOwnText = new boolean[16];
  private int depth;

  /** The open elements from this depth on hold only white space so far. */
  private int firstBlank;

  /** Where the last character that is not white space ends. */
  private long textEnd;

  /** The characters since the last tag. */
  private long run;

  ElementScanner(XmlDocument document, TextBuffer text) {
    this.document = document;
    this.text = text;
    parser = document.parser();
  }

  /** Reads from the root's start to its end. */
  void scan(Pipe<Tags> relay) throws XMLStreamException {
    start();
    while (depth > 0) {
      scanBatch();
      if (depth > 0) {
        tags = relay.pass(tags);
        attributeCharacters = 0;
      }
    }
    relay.finish(tags);
  }

  private void scanBatch() throws XMLStreamException {
    while (depth > 0 && tags.numbers.size() < BATCH && attributeCharacters < BATCH_CHARACTERS) {
      switch (parser.next()) {
        case START_ELEMENT -> start();
        case END_ELEMENT -> end();
        case CHARACTERS, CDATA, SPACE ->
            characters(parser.getTextCharacters(), parser.getTextStart(), parser.getTextLength());
        default -> {}
      }
    }
  }

  private void start() {
    if (depth == textStarts.length) {
      textStarts = Arrays.copyOf(textStarts, depth * 2);
      hasOwnText = Arrays.copyOf(hasOwnText, depth * 2);
    }
    hasOwnText[depth++] = false;
    run = 0;
    int count = parser.getAttributeCount();
    tags.numbers.add(Math.max(0, document.line()));
    tags.numbers.add(count);
    tags.words.add(parser.getLocalName());
    for (int i = 0; i < count; i++) {
      String value = parser.getAttributeValue(i);
      SourceLimit.VALUE_SIZE.check(value.length());
      if (!parser.isAttributeSpecified(i)) {
        document.dtd().charge(value.length());
      }
      attributeCharacters += value.length();
      tags.words.add(parser.getAttributeLocalName(i));
      tags.words.add(value);
    }
  }

  private void characters(char[] chars, int offset, int length) {
    run += length;
    SourceLimit.VALUE_SIZE.check(run);
    int end = offset + length;
    int first = offset;
    while (first < end && chars[first] <= ' ') {
      first++;
    }
    long start = text.size();
    text.append(chars, offset, length);
    if (first < end) {
      int last = end;
      while (chars[last - 1] <= ' ') {
        last--;
      }
      // White space takes one byte a character.
      textEnd = text.size() - (end - last);
      while (firstBlank < depth) {
        textStarts[firstBlank++] = start + (first - offset);
      }
      hasOwnText[depth - 1] = true;
    }
  }

  private void end() {
    firstBlank = Math.min(firstBlank, --depth);
    run = 0;
    long length = hasOwnText[depth] ? textEnd - textStarts[depth] : 0;
    if (length > LONGEST_SLICE) {
      throw SourceLimit.VALUE_SIZE.exceeded();
    }
    tags.numbers.add(~textStarts[depth]);
    tags.numbers.add(~length);
  }
}
