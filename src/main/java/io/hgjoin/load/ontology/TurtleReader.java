package io.hgjoin.load.ontology;

import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.FormatReader;
import io.hgjoin.load.reader.Head;
import io.hgjoin.load.reader.Library;
import io.hgjoin.load.sink.Loading;
import java.util.List;

/** RDF in Turtle, and so in N-Triples. */
public final class TurtleReader implements FormatReader {
  private static final String IRI = "<[^<>\\s]*+>";
  private static final String NODE = "(" + IRI + "|_:\\S++)";
  private static final String LITERAL =
      "\"(\\\\.|[^\"\\\\]++){0,99}+\"(\\^\\^" + IRI + "|@[\\w-]++)?";
  private static final String TRIPLE =
      NODE + "\\s*+(" + IRI + "|a )\\s*+(" + NODE + "|" + LITERAL + ")\\s*+";

  /** Whether the file is N-Quads or TriG, which start as Turtle does. */
  public static boolean hasNamedGraphs(Head head) {
    return head.isNamed("nq", "trig") || head.startsWith(TRIPLE + NODE + " *+\\.");
  }

  @Override
  public List<Format> formats() {
    return List.of(Format.RDF);
  }

  @Override
  public boolean recognizes(Head head) {
    return (head.isNamed("ttl", "nt")
            || head.startsWith(
                "@prefix\\s|@base\\s|(?i:prefix\\s++\\S*:|base)\\s*+<|" + TRIPLE + "[.;,]"))
        && !hasNamedGraphs(head);
  }

  @Override
  public void read(Input file, Loading loading) {
    Library.TURTLE.require(file);
    Turtle.read(file, loading);
  }
}
