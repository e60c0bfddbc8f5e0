package io.hgjoin.load.xml.scan;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.stax.WstxInputFactory;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Map;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamLocation2;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/**
 * One document in a parser that opens nothing and keeps to the limits.
 *
 * <p>The parser leaves prefixes alone: tags are local names anyway, and a prefix that only a
 * missing DTD binds must not fail the load.
 */
public final class XmlDocument {
  private static final int PROLOG = 1 << 16;

  /** How Woodstox words each limit that it holds for us. */
  private static final Map<String, SourceLimit> LIMITS =
      Map.of(
          "Maximum Element Depth", SourceLimit.XML_DEPTH,
          "Maximum entity expansion depth", SourceLimit.ENTITY_DEPTH,
          "Maximum entity expansion count", SourceLimit.DTD_EXPANSIONS,
          "Maximum attribute size", SourceLimit.VALUE_SIZE,
          "Text size", SourceLimit.VALUE_SIZE,
          "Attribute limit", SourceLimit.COLUMNS);

  /** Reads a document from its root element's start to its end. */
  public interface Body {
    void read(XmlDocument document) throws XMLStreamException;
  }

  private final Input input;
  private final Dtd dtd;
  private final XMLStreamReader2 parser;
  private long charsRead;

  private XmlDocument(Input input, Loading loading, Reader text, boolean takesDtdOption)
      throws IOException, XMLStreamException {
    this.input = input;
    String head = Input.take(text, PROLOG);
    if (head.contains("<!ENTITY")) {
      head += Input.take(text, Dtd.LARGEST_FILE);
    }
    Prolog prolog = Prolog.mend(head, takesDtdOption && loading.options().dtd() != null);
    dtd = new Dtd(input, loading, prolog.systemId(), this::line, () -> charsRead);
    dtd.vet(head);
    PushbackReader mended =
        new PushbackReader(text, prolog.text().length() + 1) {
          @Override
          public int read(char[] target, int offset, int length) throws IOException {
            int count = super.read(target, offset, length);
            charsRead += count;
            return count;
          }
        };
    mended.unread(prolog.text().toCharArray());
    String base = input.location().toUri().toString();
    parser = (XMLStreamReader2) factory(dtd).createXMLStreamReader(base, mended);
  }

  /** Parses the file, and turns every fault into an error with its place. */
  public static void read(Input input, Loading loading, boolean takesDtdOption, Body body) {
    try (Reader text = input.read()) {
      new XmlDocument(input, loading, text, takesDtdOption).run(body);
    } catch (IOException e) {
      throw Input.unreadable(input.name(), e);
    } catch (SourceLimit.Exceeded e) {
      throw ProblemLog.failure(input.name(), 0, String.valueOf(e.getMessage()));
    } catch (XMLStreamException e) {
      throw malformed(input.name(), 1, e);
    }
  }

  public Input input() {
    return input;
  }

  public Dtd dtd() {
    return dtd;
  }

  public XMLStreamReader2 parser() {
    return parser;
  }

  /** The current element's local name. */
  public String tag() {
    return XmlRule.localName(parser.getLocalName());
  }

  /** The value of the current element's attribute with exactly this name. */
  public @Nullable String attribute(String name) {
    for (int i = 0; i < parser.getAttributeCount(); i++) {
      if (parser.getAttributeLocalName(i).equals(name)) {
        return parser.getAttributeValue(i);
      }
    }
    return null;
  }

  public String attribute(String name, String otherwise) {
    String value = attribute(name);
    return value == null ? otherwise : value;
  }

  /** The namespace that the current element declares for itself, as a root must; else empty. */
  public String namespace() {
    String name = parser.getLocalName();
    int colon = name.indexOf(':');
    return attribute(colon < 0 ? "xmlns" : "xmlns:" + name.substring(0, colon), "");
  }

  /** The line of the document where the current event starts, even inside an entity. */
  public int line() {
    XMLStreamLocation2 location = parser.getLocationInfo().getStartLocation();
    while (location.getContext() != null) {
      location = location.getContext();
    }
    return location.getLineNumber();
  }

  /** Moves to the next start or end of an element, and returns whether it is a start. */
  public boolean nextTag() throws XMLStreamException {
    int event = parser.next();
    while (event != START_ELEMENT && event != END_ELEMENT) {
      event = parser.next();
    }
    return event == START_ELEMENT;
  }

  /** Moves to the current element's end, and returns all the text inside it, trimmed. */
  public String text() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      switch (parser.next()) {
        case START_ELEMENT -> depth++;
        case END_ELEMENT -> depth--;
        case CHARACTERS, CDATA, SPACE -> {
          text.append(parser.getTextCharacters(), parser.getTextStart(), parser.getTextLength());
          SourceLimit.VALUE_SIZE.check(text.length());
        }
        default -> {}
      }
    }
    return text.toString().trim();
  }

  /** Moves to the current element's end. */
  public void skip() throws XMLStreamException {
    parser.skipElement();
  }

  /** Moves to the current element's end, and returns the text of its child with this tag. */
  public @Nullable String childText(String tag) throws XMLStreamException {
    String text = null;
    while (nextTag()) {
      if (tag().equals(tag)) {
        text = text();
      } else {
        skip();
      }
    }
    return text;
  }

  private void run(Body body) {
    try {
      for (int event = parser.next(); event != START_ELEMENT; event = parser.next()) {
        if (event == DTD) {
          dtd.adopt(parser.getDTDInfo().getProcessedDTD());
        }
      }
      dtd.end();
      body.read(this);
      while (parser.hasNext()) {
        parser.next();
      }
    } catch (SourceLimit.Exceeded e) {
      throw ProblemLog.failure(input.name(), line(), String.valueOf(e.getMessage()));
    } catch (XMLStreamException | WstxLazyException e) {
      throw malformed(input.name(), line(), e);
    }
  }

  private static HgJoinException malformed(String file, int eventLine, Exception e) {
    String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("").strip();
    Location location = e instanceof XMLStreamException fault ? fault.getLocation() : null;
    String place = file;
    int line = location == null ? eventLine : location.getLineNumber();
    if (location instanceof XMLStreamLocation2 inner && inner.getContext() != null) {
      line = eventLine;
      String address = String.valueOf(inner.getSystemId());
      String other = address.substring(address.lastIndexOf('/') + 1);
      if (address.startsWith("file:") && !file.endsWith(other)) {
        place = other;
        line = inner.getLineNumber();
      }
    }
    for (Map.Entry<String, SourceLimit> limit : LIMITS.entrySet()) {
      if (cause.startsWith(limit.getKey())) {
        return ProblemLog.failure(
            place, line, String.valueOf(limit.getValue().exceeded().getMessage()));
      }
    }
    String sentence = cause.length() > 300 ? cause.substring(0, 300) + "..." : cause;
    HgJoinException failure =
        ProblemLog.failure(
            place,
            line,
            "malformed XML: " + sentence + (sentence.endsWith(".") ? "" : ".") + " Fix the file.");
    failure.initCause(e);
    return failure;
  }

  private static XMLInputFactory factory(Dtd dtd) {
    XMLInputFactory factory = new WstxInputFactory();
    XMLResolver files = (publicId, systemId, base, name) -> dtd.open(systemId, base);
    XMLResolver entities = (publicId, systemId, base, name) -> dtd.expand(name);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, true);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    factory.setProperty(WstxInputProperties.P_CACHE_DTDS, false);
    factory.setProperty(WstxInputProperties.P_DTD_RESOLVER, files);
    factory.setProperty(WstxInputProperties.P_ENTITY_RESOLVER, (XMLResolver) (p, s, b, n) -> "");
    factory.setProperty(WstxInputProperties.P_UNDECLARED_ENTITY_RESOLVER, entities);
    factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, SourceLimit.XML_DEPTH.most());
    factory.setProperty(WstxInputProperties.P_MAX_ENTITY_DEPTH, SourceLimit.ENTITY_DEPTH.most());
    factory.setProperty(WstxInputProperties.P_MAX_ENTITY_COUNT, SourceLimit.DTD_EXPANSIONS.most());
    factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, SourceLimit.VALUE_SIZE.most());
    factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, SourceLimit.VALUE_SIZE.most());
    factory.setProperty(
        WstxInputProperties.P_MAX_ATTRIBUTES_PER_ELEMENT, SourceLimit.COLUMNS.most());
    return factory;
  }
}
