package io.hgjoin.load;

import io.hgjoin.load.json.CycloneDxJson;
import io.hgjoin.load.json.DbtManifest;
import io.hgjoin.load.json.NodeLinkJson;
import io.hgjoin.load.json.SpdxJson;
import io.hgjoin.load.lock.CargoLock;
import io.hgjoin.load.lock.NpmLock;
import io.hgjoin.load.lock.PoetryLock;
import io.hgjoin.load.lock.UvLock;
import io.hgjoin.load.notation.DotReader;
import io.hgjoin.load.notation.GmlReader;
import io.hgjoin.load.notation.MatrixMarketReader;
import io.hgjoin.load.notation.NetworkxReader;
import io.hgjoin.load.notation.PajekReader;
import io.hgjoin.load.ontology.OboReader;
import io.hgjoin.load.ontology.RdfXmlReader;
import io.hgjoin.load.ontology.TurtleReader;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.tabular.TableReader;
import io.hgjoin.load.xml.XmlReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The list of readers. */
final class Readers {
  static final FormatReader XML = new XmlReader();
  static final FormatReader TABLES = new TableReader();
  static final FormatReader CYCLONEDX = new CycloneDxJson();
  static final FormatReader SPDX = new SpdxJson();

  /** The first that recognizes a file reads it. RDF/XML follows XML, so only an option picks it. */
  private static final List<FormatReader> ALL =
      List.of(
          XML,
          CYCLONEDX,
          SPDX,
          new NpmLock(),
          new DbtManifest(),
          new NodeLinkJson(),
          new PoetryLock(),
          new UvLock(),
          new CargoLock(),
          new DotReader(),
          new GmlReader(),
          new PajekReader(),
          new MatrixMarketReader(),
          new NetworkxReader(),
          new TurtleReader(),
          new RdfXmlReader(),
          new OboReader(),
          TABLES);

  private Readers() {}

  /** The readers of a format, or all. */
  static List<FormatReader> of(@Nullable Format format) {
    return ALL.stream().filter(r -> format == null || r.formats().contains(format)).toList();
  }

  /** The reader of this format, or of any, that recognizes the file. */
  static @Nullable FormatReader find(Head head, @Nullable Format format) {
    FormatReader found = first(head, format);
    // JSON's telling members may come last.
    return found == null && head.findAllMembers() ? first(head, format) : found;
  }

  private static @Nullable FormatReader first(Head head, @Nullable Format format) {
    return of(format).stream().filter(reader -> reader.recognizes(head)).findFirst().orElse(null);
  }
}
