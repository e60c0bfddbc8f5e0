package io.hgjoin.load.xml;

import io.hgjoin.load.Format;
import io.hgjoin.load.LoadOptions;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/** Any document: options say what its ids and references are, else a schema, else inference. */
final class PlainXml implements Dialect {
  private static final List<XmlRule> USUAL_IDS =
      Stream.of("id", "xml:id", "xmi:id").map(name -> XmlRule.of(null, name, "inferred")).toList();

  /** The xml:id recommendation makes it an id whatever a schema says. */
  private static final List<XmlRule> ALWAYS_IDS = List.of(XmlRule.of(null, "xml:id", "inferred"));

  @Override
  public Format format() {
    return Format.XML;
  }

  @Override
  public boolean recognizes(String tag, String namespace) {
    return true;
  }

  @Override
  public void read(XmlDocument document, XmlSource source) throws XMLStreamException {
    Declarations declared = document.dtd().declarations();
    boolean infers = declared.isEmpty() || declared.infersReferences();
    LoadOptions options = source.loading().options();
    List<XmlRule> ids = options.ids();
    if (ids == null) {
      ids =
          declared
              .plus(infers || declared.ids().isEmpty() ? USUAL_IDS : ALWAYS_IDS, List.of())
              .ids();
    }
    List<XmlRule> references = options.references();
    source
        .tree()
        .read(
            document,
            references == null
                ? new Declarations(ids, declared.references(), infers, true)
                : new Declarations(ids, references, false, true));
  }
}
