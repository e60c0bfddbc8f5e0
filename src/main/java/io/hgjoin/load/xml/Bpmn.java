package io.hgjoin.load.xml;

import static io.hgjoin.load.option.XmlRule.Direction.REVERSED;

import io.hgjoin.load.option.Format;
import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.xml.scan.Declarations;
import io.hgjoin.load.xml.scan.XmlDocument;
import java.util.List;
import java.util.function.IntPredicate;
import javax.xml.stream.XMLStreamException;

/** BPMN 2.0 process models, whose edges follow the flow of control and of messages. */
final class Bpmn implements Dialect {
  private static final Declarations RULES =
      Declarations.fixed(
          List.of(XmlRule.of(null, "id", "dialect")),
          List.of(
              XmlRule.of("sequenceFlow", "sourceRef", "dialect").directed(REVERSED),
              XmlRule.of("sequenceFlow", "targetRef", "dialect"),
              XmlRule.of("messageFlow", "sourceRef", "dialect").directed(REVERSED),
              XmlRule.of("messageFlow", "targetRef", "dialect"),
              XmlRule.of("boundaryEvent", "attachedToRef", "dialect").directed(REVERSED)));

  @Override
  public Format format() {
    return Format.BPMN;
  }

  @Override
  public boolean recognizes(String tag, String namespace) {
    return tag.equals("definitions") && namespace.contains("omg.org/spec/BPMN/");
  }

  @Override
  public void read(XmlDocument document, XmlSource source) throws XMLStreamException {
    source.readTree(document, RULES);
  }

  @Override
  public void link(XmlSource source, IntPredicate isOwn) {
    new BpmnJumps(source.tree(), source.loading(), isOwn).link();
  }
}
