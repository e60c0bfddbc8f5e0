package io.hgjoin.load.ontology;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.load.input.Input;
import io.hgjoin.load.option.Format;
import io.hgjoin.load.reader.Fields;
import io.hgjoin.load.reader.KeyedGraph;
import io.hgjoin.load.reader.Scalar;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.resource.SourceLimit;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.eclipse.rdf4j.model.Literal;
import org.eclipse.rdf4j.model.Statement;
import org.eclipse.rdf4j.model.Value;
import org.eclipse.rdf4j.model.vocabulary.RDF;
import org.eclipse.rdf4j.rio.RDFParser;
import org.eclipse.rdf4j.rio.helpers.AbstractRDFHandler;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/** The triples of all files. Nodes are made at the end, since a resource's type may come last. */
final class Triples implements Loading.Part {
  /** A resource, with its literals by column and then by language. */
  private static final class Resource {
    final String id;
    @Nullable String tag;
    @Nullable Map<String, Map<String, Set<Scalar>>> literals;

    Resource(String id) {
      this.id = id;
    }
  }

  private final Loading loading;
  private final List<Resource> resources = new ArrayList<>();
  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();

  /** For each edge type, its subjects and objects in pairs. A graph is a set of triples. */
  private final Map<String, LongLinkedOpenHashSet> edges = new LinkedHashMap<>();

  private @Nullable KeyedGraph graph;
  private int blanks;

  private Triples(Loading loading) {
    this.loading = loading;
  }

  static Triples of(Loading loading) {
    return loading.part(Triples.class, () -> new Triples(loading));
  }

  /** What relative IRIs are resolved against. It does not change when the file is moved. */
  static String base(Input file) {
    return "file:///" + file.fileName().replaceAll("[^\\w.-]", "_");
  }

  /** The error for whatever a parser has thrown. */
  static HgJoinException failure(Input file, long line, String syntax, Exception e) {
    Throwable cause = e instanceof SAXException && e.getCause() != null ? e.getCause() : e;
    if (cause instanceof SourceLimit.Exceeded) {
      return ProblemLog.failure(file.name(), line, String.valueOf(cause.getMessage()));
    }
    return cause instanceof HgJoinException known
        ? known
        : ProblemLog.failure(
            file.name(),
            line,
            "not valid "
                + syntax
                + ": "
                + ProblemLog.quote(
                    String.valueOf(cause.getMessage()).replaceFirst(" \\[line .*", ""))
                + ". Fix the file.");
  }

  void listenTo(RDFParser parser, Input file) {
    loading.reportFormat(Format.RDF);
    if (graph == null) {
      graph = new KeyedGraph(file, loading);
    }
    // An IRI is only a name here, and real files hold many that are not quite legal.
    parser
        .getParserConfig()
        .set(BasicParserSettings.VERIFY_URI_SYNTAX, false)
        .set(BasicParserSettings.VERIFY_LANGUAGE_TAGS, false)
        .set(BasicParserSettings.PROCESS_ENCODED_RDF_STAR, false);
    parser.setRDFHandler(
        new AbstractRDFHandler() {
          @Override
          public void handleStatement(Statement triple) {
            add(triple);
          }
        });
  }

  @Override
  public void finish() {
    KeyedGraph keyed = requireNonNull(graph);
    int first = loading.graph().nodeCount();
    for (Resource resource : resources) {
      keyed.add(requireNonNullElse(resource.tag, "resource"), resource.id, columns(resource));
      resource.literals = null;
    }
    edges.forEach(
        (type, pairs) ->
            pairs.forEach(
                (long pair) -> keyed.link(first + (int) (pair >>> 32), first + (int) pair, type)));
    keyed.finish("IRI", "subject -> object");
  }

  private void add(Statement triple) {
    int subject = number(triple.getSubject());
    Resource resource = resources.get(subject);
    String predicate = localName(triple.getPredicate().stringValue());
    if (triple.getObject() instanceof Literal literal) {
      SourceLimit.VALUE_SIZE.check(literal.getLabel().length());
      if (resource.literals == null) {
        resource.literals = new LinkedHashMap<>(4);
      }
      resource
          .literals
          .computeIfAbsent(predicate.intern(), key -> new LinkedHashMap<>(2))
          .computeIfAbsent(
              literal.getLanguage().orElse("").toLowerCase(Locale.ROOT),
              key -> new LinkedHashSet<>(2))
          .add(scalar(literal));
      return;
    }
    if (resource.tag == null
        && triple.getPredicate().equals(RDF.TYPE)
        && triple.getObject().isIRI()) {
      resource.tag = localName(triple.getObject().stringValue()).intern();
    }
    edges
        .computeIfAbsent(predicate, key -> new LongLinkedOpenHashSet(4))
        .add((long) subject << 32 | number(triple.getObject()));
  }

  /** The parser's names for blank nodes differ on each run, so they are numbered. */
  private int number(Value value) {
    String name = value.isBNode() ? "_:" + value.stringValue() : value.stringValue();
    int number = numbers.getOrDefault(name, -1);
    if (number < 0) {
      SourceLimit.VALUE_SIZE.check(name.length());
      number = resources.size();
      numbers.put(name, number);
      resources.add(new Resource(value.isBNode() ? "_:b" + ++blanks : name));
    }
    return number;
  }

  /**
   * A column holds plain or English text, else the first language's; {@code label@de} the others.
   */
  private static Fields columns(Resource resource) {
    Fields columns = new Fields(0);
    requireNonNullElse(resource.literals, Map.<String, Map<String, Set<Scalar>>>of())
        .forEach(
            (name, byLanguage) -> {
              String main =
                  byLanguage.keySet().stream()
                      .min(
                          Comparator.comparing(
                              tag -> tag.isEmpty() ? 0 : tag.matches("en(-.*)?") ? 1 : 2))
                      .orElse("");
              byLanguage.forEach(
                  (language, values) ->
                      values.forEach(
                          value ->
                              columns.add(
                                  language.equals(main) ? name : name + "@" + language, value)));
            });
    return columns;
  }

  private static Scalar scalar(Literal literal) {
    String text = literal.getLabel();
    return switch (literal.getDatatype().getLocalName()) {
      case "integer",
          "int",
          "long",
          "short",
          "byte",
          "decimal",
          "nonNegativeInteger",
          "positiveInteger",
          "negativeInteger",
          "nonPositiveInteger",
          "unsignedInt",
          "unsignedLong",
          "unsignedShort",
          "unsignedByte" ->
          Scalar.untyped(text.strip().replaceFirst("^\\+?(-?)0*(?=\\d)", "$1"));
      case "double", "float" -> new Scalar(text, ColumnType.DOUBLE);
      case "boolean" -> new Scalar(text, ColumnType.BOOLEAN);
      case "date" -> new Scalar(text.replaceFirst("(Z|[-+]\\d\\d:\\d\\d)$", ""), ColumnType.DATE);
      case "dateTime", "dateTimeStamp" -> new Scalar(text, ColumnType.TIMESTAMP);
      default -> Scalar.text(text);
    };
  }

  /** What follows the last {@code #}, {@code /} or {@code :} that is not at the end. */
  private static String localName(String iri) {
    int end = iri.length();
    while (end > 1 && "#/:".indexOf(iri.charAt(end - 1)) >= 0) {
      end--;
    }
    int start = Math.max(iri.lastIndexOf('#', end - 1), iri.lastIndexOf('/', end - 1));
    return iri.substring((start >= 0 ? start : iri.lastIndexOf(':', end - 1)) + 1, end);
  }
}
