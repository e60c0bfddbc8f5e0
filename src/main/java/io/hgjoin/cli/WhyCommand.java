package io.hgjoin.cli;

import io.hgjoin.cli.print.Chain;
import io.hgjoin.graph.ClosestName;
import io.hgjoin.graph.ColumnType;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.graph.Tag;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.open.OpenGraph;
import io.hgjoin.search.pair.ShortestPaths;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hgjoin why}. */
@Command(
    name = "why",
    sortOptions = false,
    description = "Show a shortest path from one node to another, with its edge types.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class WhyCommand implements Callable<Integer> {
  private static final int MOST_TAGS_NAMED = 5;

  /** How the path is shown. */
  enum Format {
    TEXT,
    MERMAID,
    DOT
  }

  @Parameters(
      index = "1",
      paramLabel = "FROM_ID",
      description = "The id or name of the first node.")
  String fromId;

  @Parameters(index = "2", paramLabel = "TO_ID", description = "The id or name of the last node.")
  String toId;

  @Option(
      names = "--via",
      paramLabel = "TYPE[,TYPE...]",
      description = "Follow only edges of these types. May be repeated.")
  List<String> via = new ArrayList<>();

  @Option(
      names = "--from-tag",
      paramLabel = "TAG",
      description = "The first node's tag, where its id is ambiguous.")
  @Nullable String fromTag;

  @Option(names = "--to-tag", paramLabel = "TAG", description = "The same for the last node.")
  @Nullable String toTag;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default); or mermaid or dot, to draw the path.")
  Format format = Format.TEXT;

  @Mixin SourceOptions source;

  @Override
  public Integer call() throws IOException {
    Writer out = source.streams().out();
    try (OpenGraph open = source.open()) {
      GraphIndex whole = open.index();
      Graph graph = whole.graph();
      int from = node(graph, fromId, fromTag, "--from-tag");
      int to = node(graph, toId, toTag, "--to-tag");
      Set<String> types = new HashSet<>();
      via.forEach(list -> types.addAll(IndexCommand.types(list, graph)));
      GraphIndex index = via.isEmpty() ? whole : whole.via(types);
      int[] nodes = new ShortestPaths(index, 0, () -> {}).path(from, to);
      if (nodes == null) {
        throw new HgJoinException(noPath(whole, index, from, to));
      }
      Chain chain = new Chain(index.graph(), nodes);
      switch (format) {
        case TEXT -> chain.print(out);
        case MERMAID -> chain.diagram().printMermaid(out);
        case DOT -> chain.diagram().printDot(out);
      }
    }
    return ExitCode.OK;
  }

  private String noPath(GraphIndex all, GraphIndex followed, int from, int to) {
    String none = "No path leads from '%s' to '%s'.".formatted(fromId, toId);
    if (all.reaches(from, to)) {
      return none + " One does over other edge types: drop --via to see it.";
    }
    return followed.reaches(to, from) ? none + " One leads the other way." : none;
  }

  /** The nodes that have an id, and this in their column {@code name}. */
  private static int[] nodesNamed(Graph graph, String name) {
    return graph.tags().stream()
        .flatMapToInt(
            tag ->
                tag.columns().stream()
                    .filter(
                        column ->
                            column.name().equalsIgnoreCase("name")
                                && column.type() == ColumnType.VARCHAR)
                    .flatMapToInt(
                        column -> Arrays.stream(column.rowsEqualTo(name)).map(tag.nodes()::get)))
        .filter(node -> graph.idColumn().get(node) != null)
        .toArray();
  }

  private int node(Graph graph, String id, @Nullable String tag, String tagOption) {
    List<String> names = graph.tags().stream().map(Tag::name).toList();
    if (tag != null && !names.contains(tag)) {
      throw new HgJoinException(
          "%s has no tag '%s'.%s"
              .formatted(source.source, tag, ClosestName.suggestion(tag, names)));
    }
    int[] withId = graph.nodesWithId(id);
    int[] nodes =
        Arrays.stream(withId.length > 0 ? withId : nodesNamed(graph, id))
            .filter(node -> tag == null || tag.equals(names.get(graph.tagOf().get(node))))
            .toArray();
    if (nodes.length == 1) {
      return nodes[0];
    }
    if (nodes.length == 0) {
      throw new HgJoinException(
          "%s has no %s with the id '%s'. SELECT tag, id FROM hgjoin.nodes lists the ids."
              .formatted(source.source, tag == null ? "node" : tag, id));
    }
    if (withId.length == 0) {
      throw new HgJoinException(
          "%d nodes have the name '%s'. Give an id: %s."
              .formatted(
                  nodes.length,
                  id,
                  Arrays.stream(nodes)
                      .limit(MOST_TAGS_NAMED)
                      .mapToObj(node -> String.valueOf(graph.idColumn().get(node)))
                      .collect(Collectors.joining(", "))));
    }
    List<String> tags =
        Arrays.stream(nodes)
            .mapToObj(node -> names.get(graph.tagOf().get(node)))
            .distinct()
            .limit(MOST_TAGS_NAMED)
            .toList();
    throw new HgJoinException(
        "The id '%s' is ambiguous: %d nodes have it (%s). %s"
            .formatted(
                id,
                nodes.length,
                String.join(", ", tags),
                tags.size() > 1
                    ? "Name the tag with " + tagOption + "."
                    : "Select the one you mean in a query, and use SHORTEST_PATH."));
  }
}
