package io.hgjoin.load.xml;

import static io.hgjoin.load.option.XmlRule.Direction.DEPENDENCY;

import io.hgjoin.load.option.Format;
import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.xml.scan.Declarations;
import io.hgjoin.load.xml.scan.XmlDocument;
import io.hgjoin.load.xml.tree.ElementTree;
import java.util.List;
import java.util.function.IntPredicate;
import javax.xml.stream.XMLStreamException;

/** CycloneDX bills of materials, where nested {@code dependency} entries join the components. */
final class CycloneDx implements Dialect {
  static final Declarations RULES =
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

  @Override
  public void link(XmlSource source, IntPredicate isOwn) {
    ElementTree tree = source.tree();
    if (source.loading().isOneFile()) {
      return;
    }
    tree.forEachValue(
        "purl",
        null,
        (node, purl) -> {
          int component = tree.parentOf(node);
          if (isOwn.test(node) && component >= 0 && tree.parentOf(component) >= 0) {
            boolean isDescribed = tree.tagOf(tree.parentOf(component)).equals("metadata");
            source
                .loading()
                .purls()
                .add(tree.fileOf(node), component, purl, isDescribed, "dependsOn");
          }
        });
  }
}
