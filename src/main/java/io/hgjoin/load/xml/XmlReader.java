package io.hgjoin.load.xml;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.sink.Loading;
import java.util.List;

/** XML, in any of its {@link Dialect dialects}. */
public final class XmlReader implements FormatReader {
  @Override
  public List<Format> formats() {
    return List.of(Format.XML, Format.BPMN, Format.CYCLONEDX, Format.GRAPHML, Format.GEXF);
  }

  @Override
  public boolean recognizes(Head head) {
    if (head.isNamed("csv", "tsv", "psv")) {
      return head.isAlone() && head.text().stripLeading().startsWith("<?xml");
    }
    if (head.isNamed("xml", "bpmn", "graphml", "gexf", "svg")) {
      return !head.isAlone() || !(head.isJson() || head.isBinary() || head.isZip());
    }
    // Turtle may start with a relative IRI, which looks like a tag.
    boolean isOther =
        head.isNamed("ttl", "nt") || (!head.isAlone() && head.file().extension().startsWith("htm"));
    return !isOther && head.isMarkup();
  }

  @Override
  public void read(Input file, Loading loading) {
    XmlSource.of(loading).read(file);
  }
}
