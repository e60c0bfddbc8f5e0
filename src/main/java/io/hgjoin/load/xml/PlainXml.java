package io.hgjoin.load.xml;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.xml.scan.Addresses;
import io.hgjoin.load.xml.scan.Declarations;
import io.hgjoin.load.xml.scan.XmlDocument;
import io.hgjoin.load.xml.tree.ElementTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;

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
    Declarations declared = declarations(document, source);
    LoadOptions options = source.loading().options();
    if (declared.isEmpty() && options.ids() == null && options.references() == null) {
      declared = Vocabularies.of(document.tag(), document.namespace());
    }
    if (options.format() == null && document.tag().equals("RDF")) {
      source
          .loading()
          .warn(
              "RDF/XML was read as plain XML. To read its triples, set format=rdf; format=xml keeps it as it is.");
    }
    boolean infers = declared.isEmpty() || declared.infersReferences();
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

  @Override
  public void link(XmlSource source, IntPredicate isOwn) {
    ElementTree tree = source.tree();
    tree.forEachValue(
        "diagram",
        null,
        (node, text) -> {
          if (tree.parentOf(node) >= 0 && tree.tagOf(tree.parentOf(node)).equals("mxfile")) {
            source
                .loading()
                .warn(
                    tree.fileOf(node)
                        + ": draw.io compressed this diagram, so its shapes were not read. Clear File > Properties > Compressed, and save it again.");
          }
        });
  }

  /**
   * The option {@code xsd} decides, else a DTD that types anything, else the XSDs that it names.
   */
  private static Declarations declarations(XmlDocument document, XmlSource source) {
    Path option = source.loading().options().xsd();
    if (option != null) {
      Input schema = document.input().named(option);
      return source.schemas(List.of(schema), schema);
    }
    Declarations dtd = document.dtd().declarations();
    if (!dtd.isEmpty()) {
      return dtd;
    }
    List<Input> schemas = new ArrayList<>();
    for (String address : schemaAddresses(document.parser())) {
      Input schema = Addresses.find(address, null, document.input());
      if (schema != null) {
        schemas.add(schema);
      } else {
        source
            .loading()
            .hint(
                "XSD "
                    + ProblemLog.quote(address)
                    + " is not in the document's folder or below. The option 'xsd' names a copy");
      }
    }
    return source.schemas(schemas, document.input());
  }

  private static List<String> schemaAddresses(XMLStreamReader2 root) {
    List<String> addresses = new ArrayList<>();
    for (int i = 0; i < root.getAttributeCount(); i++) {
      String name = root.getAttributeLocalName(i);
      String value = root.getAttributeValue(i).trim();
      if (name.endsWith(":noNamespaceSchemaLocation")) {
        addresses.add(value);
      } else if (name.endsWith(":schemaLocation")) {
        String[] pairs = value.split("\\s+", -1);
        for (int address = 1; address < pairs.length; address += 2) {
          addresses.add(pairs[address]);
        }
      }
    }
    return addresses;
  }
}
