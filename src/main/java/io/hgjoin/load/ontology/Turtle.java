package io.hgjoin.load.ontology;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.resource.SourceLimit;
import java.io.IOException;
import java.io.Reader;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Resource;
import org.eclipse.rdf4j.model.Triple;
import org.eclipse.rdf4j.rio.turtle.TurtleParser;

/** RDF4J's parser, held to the limit on nesting, since it recurses. */
final class Turtle extends TurtleParser {
  private interface Nested<T> {
    T parse() throws IOException;
  }

  private int depth;

  private Turtle() {}

  static void read(Input file, Loading loading) {
    Turtle parser = new Turtle();
    Triples.of(loading).listenTo(parser, file);
    try (Reader text = file.read()) {
      parser.parse(text, Triples.base(file));
    } catch (IOException e) {
      throw Input.unreadable(file.name(), e);
    } catch (RuntimeException e) {
      throw Triples.failure(file, parser.getLineNumber(), "Turtle", e);
    }
  }

  @Override
  protected Resource parseCollection() throws IOException {
    return nested(super::parseCollection);
  }

  @Override
  protected Resource parseImplicitBlank() throws IOException {
    return nested(super::parseImplicitBlank);
  }

  @Override
  protected Triple parseTripleValue() {
    throw new IllegalArgumentException("RDF-star's quoted triples are not read");
  }

  @Override
  protected void parseAnnotation() {
    throw new IllegalArgumentException("RDF-star's annotations are not read");
  }

  /** At a stray dot, the library takes nothing for a number, and in a list never gets past it. */
  @Override
  protected Literal parseNumber() throws IOException {
    Literal number = super.parseNumber();
    if (number.getLabel().isBlank()) {
      throw new IllegalArgumentException("a value is missing");
    }
    return number;
  }

  private <T> T nested(Nested<T> part) throws IOException {
    SourceLimit.NESTING.check(++depth);
    T parsed = part.parse();
    depth--;
    return parsed;
  }
}
