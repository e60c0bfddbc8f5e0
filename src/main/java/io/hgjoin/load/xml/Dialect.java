package io.hgjoin.load.xml;

import io.hgjoin.load.option.Format;
import io.hgjoin.load.xml.scan.XmlDocument;
import java.util.function.IntPredicate;
import javax.xml.stream.XMLStreamException;

/** A kind of XML with a meaning of its own. {@link XmlSource} lists them. */
interface Dialect {
  Format format();

  /** Whether a document with this root element is of this kind. */
  boolean recognizes(String tag, String namespace);

  /** Whether the option {@code format} may force it on a document with this root. */
  default boolean canRead(String tag) {
    return true;
  }

  /** Reads from the root's start to its end. */
  void read(XmlDocument document, XmlSource source) throws XMLStreamException;

  /** Adds the edges that no rule can state, once all are read. The test tells its own nodes. */
  default void link(XmlSource source, IntPredicate isOwn) {}
}
