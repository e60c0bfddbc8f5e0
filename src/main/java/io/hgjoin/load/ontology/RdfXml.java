package io.hgjoin.load.ontology;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.xml.scan.XmlDocument;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eclipse.rdf4j.rio.rdfxml.RDFXMLParser;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.NamespaceSupport;

/** Hands RDF4J the events of our own XML parser, which opens nothing and keeps to the limits. */
final class RdfXml {
  private final XmlDocument document;
  private final XMLStreamReader events;
  private final ContentHandler handler;
  private final NamespaceSupport namespaces = new NamespaceSupport();

  private RdfXml(XmlDocument document, ContentHandler handler) {
    this.document = document;
    this.handler = handler;
    events = document.parser();
  }

  static void read(Input file, Loading loading) {
    XmlDocument.read(
        file,
        loading,
        true,
        document -> {
          RDFXMLParser parser = new RDFXMLParser();
          Triples.of(loading).listenTo(parser, file);
          try {
            new RdfXml(document, parser.getSAXResult(Triples.base(file)).getHandler()).pump();
          } catch (SAXException | RuntimeException e) {
            throw Triples.failure(file, document.line(), "RDF/XML", e);
          }
        });
  }

  private void pump() throws XMLStreamException, SAXException {
    handler.startDocument();
    start();
    for (int depth = 1; depth > 0; ) {
      switch (events.next()) {
        case XMLStreamConstants.START_ELEMENT -> {
          depth++;
          start();
        }
        case XMLStreamConstants.END_ELEMENT -> {
          depth--;
          String[] name = name(events.getLocalName(), false);
          handler.endElement(name[0], name[1], name[2]);
          namespaces.popContext();
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE ->
            handler.characters(
                events.getTextCharacters(), events.getTextStart(), events.getTextLength());
        default -> {}
      }
    }
    handler.endDocument();
  }

  private void start() throws SAXException {
    namespaces.pushContext();
    List<Integer> others = new ArrayList<>();
    for (int i = 0; i < events.getAttributeCount(); i++) {
      String name = events.getAttributeLocalName(i);
      if (name.equals("xmlns") || name.startsWith("xmlns:")) {
        String prefix = name.substring(Math.min(name.length(), "xmlns:".length()));
        namespaces.declarePrefix(prefix, events.getAttributeValue(i));
        handler.startPrefixMapping(prefix, events.getAttributeValue(i));
      } else {
        others.add(i);
      }
    }
    AttributesImpl attributes = new AttributesImpl();
    for (int i : others) {
      String[] name = name(events.getAttributeLocalName(i), true);
      attributes.addAttribute(name[0], name[1], name[2], "CDATA", events.getAttributeValue(i));
    }
    String[] name = name(events.getLocalName(), false);
    handler.startElement(name[0], name[1], name[2], attributes);
  }

  /** The namespace, the local name, and the name as it is written. */
  private String[] name(String written, boolean isAttribute) {
    String[] parts = namespaces.processName(written, new String[3], isAttribute);
    if (parts == null) {
      throw ProblemLog.failure(
          document.input().name(),
          document.line(),
          "the prefix of " + ProblemLog.quote(written) + " is not declared. Declare it.");
    }
    return parts;
  }
}
