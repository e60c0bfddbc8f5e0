package io.hgjoin.bench.data;

import com.ctc.wstx.stax.WstxInputFactory;
import io.hgjoin.graph.Graph;
import io.hgjoin.load.Loader;
import io.hgjoin.load.option.LoadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An auction document, as a plain XML file.
 *
 * @param isXmark whether XMark's generator wrote it, rather than {@link AuctionWriter}
 */
public record Document(Path file, double factor, boolean isXmark) {

  /** Its graph, with the references inferred. */
  public Graph load() {
    int threads = Runtime.getRuntime().availableProcessors();
    return Loader.load(file, LoadOptions.parse(Map.of()), threads, (read, total) -> {});
  }

  /** A bare Woodstox pass, which asks for no name, attribute or text. */
  public long countElements() throws IOException, XMLStreamException {
    try (InputStream in = Files.newInputStream(file)) {
      XMLStreamReader reader = new WstxInputFactory().createXMLStreamReader(in);
      long elements = 0;
      while (reader.hasNext()) {
        elements += reader.next() == XMLStreamConstants.START_ELEMENT ? 1 : 0;
      }
      reader.close();
      return elements;
    }
  }

  @Override
  public String toString() {
    return (isXmark ? "XMark " : "generated auctions ") + factor;
  }
}
