package io.hgjoin.load.xml;

import static java.util.Objects.requireNonNullElse;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.option.LoadOptions;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.xml.link.Linker;
import io.hgjoin.load.xml.scan.Declarations;
import io.hgjoin.load.xml.scan.XmlDocument;
import io.hgjoin.load.xml.schema.Xsd;
import io.hgjoin.load.xml.tree.ElementFeed;
import io.hgjoin.load.xml.tree.ElementTree;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;

/** Reads XML documents into one graph, each by its dialect and with ids of its own. */
public final class XmlSource implements Loading.Part {
  /** The first that recognizes a document reads it. */
  private static final List<Dialect> DIALECTS =
      List.of(new Bpmn(), new CycloneDx(), new GraphMl(), new Gexf(), new PlainXml());

  private final Loading loading;
  private final ElementTree tree;
  private final Map<Format, BitSet> documents = new HashMap<>();
  private final Map<List<Path>, Declarations> schemas = new HashMap<>();

  private XmlSource(Loading loading) {
    this.loading = loading;
    tree = new ElementTree(loading.graph(), loading.threads());
  }

  /** The one of this load. */
  public static XmlSource of(Loading loading) {
    return loading.part(XmlSource.class, () -> new XmlSource(loading));
  }

  void read(Input document) {
    XmlDocument.read(document, loading, true, this::readDocument);
  }

  /** Adds a bill of materials whose elements come from another syntax than XML. */
  public void readCycloneDx(Input file, Consumer<ElementFeed> elements) {
    Dialect dialect = new CycloneDx();
    int first = tree.documents().size();
    loading.reportFormat(dialect.format());
    tree.read(file, withOptions(CycloneDx.RULES), elements);
    documentsOf(dialect.format()).set(first);
  }

  @Override
  public void finish() {
    if (tree.documents().isEmpty()) {
      return;
    }
    new Linker(tree, loading).link();
    for (Dialect dialect : DIALECTS) {
      BitSet own = documentsOf(dialect.format());
      if (!own.isEmpty()) {
        dialect.link(this, node -> own.get(tree.documentOf(node)));
      }
    }
    tree.finish();
  }

  private BitSet documentsOf(Format format) {
    return documents.computeIfAbsent(format, key -> new BitSet());
  }

  Loading loading() {
    return loading;
  }

  ElementTree tree() {
    return tree;
  }

  /** What some XSDs declare; documents that name the same ones share one reading. */
  Declarations schemas(List<Input> files, Input home) {
    return schemas.computeIfAbsent(
        files.stream().map(Input::location).toList(), paths -> Xsd.read(files, home, loading));
  }

  /** Reads a dialect whose nodes are its elements. The options add to the dialect's rules. */
  void readTree(XmlDocument document, Declarations rules) throws XMLStreamException {
    tree.read(document, withOptions(rules));
  }

  private Declarations withOptions(Declarations rules) {
    LoadOptions options = loading.options();
    return rules.plus(
        requireNonNullElse(options.ids(), List.of()),
        requireNonNullElse(options.references(), List.of()));
  }

  private void readDocument(XmlDocument document) throws XMLStreamException {
    Format given = loading.options().format();
    for (Dialect dialect : DIALECTS) {
      if (given == null
          ? dialect.recognizes(document.tag(), document.namespace())
          : dialect.format() == given) {
        if (given != null && !dialect.canRead(document.tag())) {
          throw ProblemLog.failure(
              document.input().name(),
              document.line(),
              "the root element '"
                  + document.tag()
                  + "' is not "
                  + given
                  + ". Drop the option 'format'.");
        }
        loading.reportFormat(dialect.format());
        int first = tree.documents().size();
        dialect.read(document, this);
        documentsOf(dialect.format()).set(first, tree.documents().size());
        return;
      }
    }
  }
}
