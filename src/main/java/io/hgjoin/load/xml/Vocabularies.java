package io.hgjoin.load.xml;

import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.xml.scan.Declarations;
import java.util.List;

/** The ids and references of well-known documents that declare none, and that inference misses. */
final class Vocabularies {
  private static final String ORIGIN = "dialect";

  private Vocabularies() {}

  /** The rules for a document with this root. */
  static Declarations of(String tag, String namespace) {
    if (tag.equals("osm") || tag.equals("osmChange")) {
      return Declarations.fixed(
          List.of(XmlRule.of(null, "id", ORIGIN)),
          List.of(to("nd", "ref", "node"), to("member", "ref", "@type")));
    }
    if (tag.equals("project") && !namespace.contains("maven")) {
      XmlRule.Key key = new XmlRule.Key("target", tag);
      return inferring(
          List.of(keyed("target", "name", key), keyed("extension-point", "name", key)),
          List.of(
              keyed("target", "depends", key),
              keyed("extension-point", "depends", key),
              keyed("antcall", "target", key),
              keyed("target", "extensionOf", key).directed(XmlRule.Direction.REVERSED)));
    }
    boolean isArchiMate = namespace.contains("opengroup.org/xsd/archimate");
    return inferring(
        isArchiMate ? List.of(XmlRule.of(null, "identifier", ORIGIN)) : List.of(), List.of());
  }

  private static Declarations inferring(List<XmlRule> ids, List<XmlRule> references) {
    return new Declarations(ids, references, true, true);
  }

  private static XmlRule to(String tag, String attribute, String target) {
    return new XmlRule(
        new XmlRule.Selector(null, tag, attribute),
        ORIGIN,
        XmlRule.Direction.FORWARD,
        target,
        null);
  }

  private static XmlRule keyed(String tag, String attribute, XmlRule.Key key) {
    return new XmlRule(
        new XmlRule.Selector(null, tag, attribute), ORIGIN, XmlRule.Direction.FORWARD, null, key);
  }
}
