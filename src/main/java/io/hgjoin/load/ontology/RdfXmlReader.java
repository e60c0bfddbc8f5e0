package io.hgjoin.load.ontology;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.Library;
import io.hgjoin.load.sink.Loading;
import java.util.List;

/** RDF/XML, where the option {@code format} asks for its triples rather than its elements. */
public final class RdfXmlReader implements FormatReader {
  @Override
  public List<Format> formats() {
    return List.of(Format.RDF);
  }

  @Override
  public boolean recognizes(Head head) {
    return head.isMarkup()
        && (head.isAlone() || head.text().contains("22-rdf-syntax-ns#"))
        && !head.file().extension().matches("html?|csv|tsv|psv");
  }

  @Override
  public void read(Input file, Loading loading) {
    Library.RDF_XML.require(file);
    RdfXml.read(file, loading);
  }
}
