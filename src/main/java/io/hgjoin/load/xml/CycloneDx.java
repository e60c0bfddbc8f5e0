package io.hgjoin.load.xml;

import static io.hgjoin.load.option.XmlRule.Direction.DEPENDENCY;

import io.hgjoin.load.option.Format;
import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.xml.scan.Declarations;
import io.hgjoin.load.xml.scan.XmlDocument;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/** CycloneDX bills of materials, where nested {@code dependency} entries join the components. */
final class CycloneDx implements Dialect {
  private static final Declarations RULES =
      Declarations.fixed(
          List.of(XmlRule.of(null, "bom-ref", "dialect")),
          List.of(XmlRule.of("dependency", "ref", "dialect").directed(DEPENDENCY)));

  @Override
  public Format format() {
    return Format.CYCLONEDX;
  }

  @Override
  public boolean recognizes(String tag, String namespace) {
    return tag.equals("bom") && namespace.contains("cyclonedx.org/schema/bom");
  }

  @Override
  public void read(XmlDocument document, XmlSource source) throws XMLStreamException {
    source.readTree(document, RULES);
  }
}
