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
import io.hgjoin.load.xml.tree.ElementTree;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** Reads XML documents into one graph, each by its dialect and with ids of its own. */
public final class XmlSource {
  /** The first that recognizes a document reads it. */
  private static final List<Dialect> DIALECTS =
      List.of(new Bpmn(), new CycloneDx(), new GraphMl(), new Gexf(), new PlainXml());

  private final Loading loading;
  private final ElementTree tree;
  private final Map<List<Path>, Declarations> schemas = new HashMap<>();

  private XmlSource(Loading loading) {
    this.loading = loading;
    tree = new ElementTree(loading.graph(), loading.threads());
  }

  /** Adds the documents to the graph, in this order. */
  public static void read(List<Input> documents, Loading loading) {
    XmlSource source = new XmlSource(loading);
    for (Input document : documents) {
      XmlDocument.read(document, loading, true, source::readDocument);
    }
    if (!source.tree.documents().isEmpty()) {
      new Linker(source.tree, loading).link();
      source.tree.finish();
    }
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
    LoadOptions options = loading.options();
    tree.read(
        document,
        rules.plus(
            requireNonNullElse(options.ids(), List.of()),
            requireNonNullElse(options.references(), List.of())));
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
        dialect.read(document, this);
        return;
      }
    }
  }
}
