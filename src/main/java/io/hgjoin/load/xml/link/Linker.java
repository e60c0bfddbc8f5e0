package io.hgjoin.load.xml.link;

import io.hgjoin.builder.GraphBuilder;
import io.hgjoin.graph.ClosestName;
import io.hgjoin.load.option.XmlRule;
import io.hgjoin.load.sink.Loading;
import io.hgjoin.load.sink.ProblemLog;
import io.hgjoin.load.xml.scan.Declarations;
import io.hgjoin.load.xml.tree.ElementTree;
import io.hgjoin.load.xml.tree.Place;
import io.hgjoin.resource.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns references into edges, once all documents are read and so all ids are known. */
public final class Linker {
  /** Below this many nodes, starting a thread costs more than it saves. */
  private static final int PARALLEL_FROM = 100_000;

  private final ElementTree tree;
  private final Loading loading;
  private final GraphBuilder graph;
  private final List<Place> places;
  private final NamePaths paths;

  public Linker(ElementTree tree, Loading loading) {
    this.tree = tree;
    this.loading = loading;
    graph = loading.graph();
    places = tree.places();
    paths = new NamePaths(tree);
  }

  /** Documents with the same declarations are linked together, so inference sees them all. */
  public void link() {
    checkOption("ids", loading.options().ids());
    checkOption("references", loading.options().references());
    Map<Declarations, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < tree.documents().size(); i++) {
      groups.computeIfAbsent(tree.documents().get(i).declarations(), d -> new ArrayList<>()).add(i);
    }
    groups.forEach((declared, members) -> link(declared, entries(declared, Set.copyOf(members))));
  }

  /** The entries that lie in these documents; texts only if a rule could select them. */
  private Map<Place, IntArrayList> entries(Declarations declared, Set<Integer> documents) {
    Set<@Nullable String> textTags = new HashSet<>();
    for (List<XmlRule> rules : List.of(declared.ids(), declared.references())) {
      rules.stream()
          .filter(r -> r.at().attribute() == null)
          .forEach(r -> textTags.add(r.at().tag()));
    }
    boolean isAll = documents.size() == tree.documents().size();
    Map<Place, IntArrayList> entries = new LinkedHashMap<>();
    for (Place place : places) {
      boolean mayBeUsed =
          declared.givesHints()
              || Stream.concat(declared.ids().stream(), declared.references().stream())
                  .anyMatch(place::isSelectedBy);
      if (mayBeUsed && (place.attribute() != null || textTags.contains(place.tag()))) {
        IntArrayList chosen = new IntArrayList();
        for (int entry = 0; entry < place.size(); entry++) {
          if (isAll || documents.contains(tree.documentOf(place.node(entry)))) {
            chosen.add(entry);
          }
        }
        entries.put(place, chosen);
      }
    }
    return entries;
  }

  private void link(Declarations declared, Map<Place, IntArrayList> entries) {
    List<RuleEntries> idSelections = RuleEntries.of(tree, entries, declared.ids());
    IdSpaces ids = new IdSpaces(tree, loading, declared.references());
    ids.fill(idSelections);
    List<RuleEntries> selections = RuleEntries.of(tree, entries, declared.references());
    int stated = selections.size();
    if (declared.givesHints() && (!ids.isEmpty() || paths.mayOccur())) {
      idSelections.forEach(selection -> entries.remove(selection.place()));
      selections.forEach(selection -> entries.remove(selection.place()));
      entries.forEach(
          (place, all) -> {
            if (place.attribute() != null) {
              XmlRule guess = XmlRule.of(place.tag(), place.attribute(), "inferred");
              selections.add(new RuleEntries(place, guess, all));
            }
          });
    }
    List<ReferenceResolver> resolutions =
        selections.stream()
            .map(selection -> new ReferenceResolver(selection, tree, ids, paths))
            .toList();
    int threads = graph.nodeCount() < PARALLEL_FROM ? 1 : loading.threads();
    Workers.run(
        resolutions.stream()
            .limit(stated)
            .flatMap(resolution -> resolution.lookups().stream())
            .toList(),
        threads);
    Workers.run(
        resolutions.stream().<Runnable>map(resolution -> resolution::run).toList(), threads);
    Set<ReferenceResolver> arcEnds = arcEnds(resolutions, stated, declared.infersReferences());
    for (int i = 0; i < resolutions.size(); i++) {
      ReferenceResolver resolution = resolutions.get(i);
      boolean mostlyNamesIds = resolution.convincing() * 2L > resolution.values();
      if (i < stated
          || arcEnds.contains(resolution)
          || (declared.infersReferences() && mostlyNamesIds)) {
        RuleEntries selection = resolution.selection();
        boolean isTail =
            arcEnds.contains(resolution) && "source".equals(selection.place().attribute());
        addEdges(resolution, isTail ? selection.reversed() : selection);
      } else {
        hint(resolution, mostlyNamesIds);
      }
    }
  }

  /**
   * The {@code source} and {@code target} of each tag that has both as references. Together they
   * are no accident, even as numbers. An option means what it says.
   */
  private static Set<ReferenceResolver> arcEnds(
      List<ReferenceResolver> resolutions, int stated, boolean infers) {
    Map<String, Map<String, ReferenceResolver>> byTag = new HashMap<>();
    for (int i = 0; i < resolutions.size(); i++) {
      ReferenceResolver end = resolutions.get(i);
      Place place = end.selection().place();
      String attribute = String.valueOf(place.attribute());
      boolean refers =
          i < stated
              ? !end.selection().rule().origin().equals("option")
              : infers && (end.convincing() + end.numeric()) * 2L > end.values();
      if (refers && (attribute.equals("source") || attribute.equals("target"))) {
        byTag.computeIfAbsent(place.tag(), tag -> new HashMap<>()).put(attribute, end);
      }
    }
    return byTag.values().stream()
        .filter(ends -> ends.size() == 2)
        .flatMap(ends -> ends.values().stream())
        .collect(Collectors.toSet());
  }

  private void addEdges(ReferenceResolver resolution, RuleEntries selection) {
    Place place = selection.place();
    XmlRule.Direction direction = selection.rule().direction();
    if (direction == XmlRule.Direction.DEPENDENCY) {
      addDependencies(resolution);
    } else if (!resolution.targets().isEmpty()) {
      int type = graph.edgeType(place.edgeType());
      boolean isForward = direction == XmlRule.Direction.FORWARD;
      for (int i = 0; i < resolution.targets().size(); i++) {
        int node = place.node(resolution.entries().getInt(i));
        int target = resolution.targets().getInt(i);
        graph.addEdge(isForward ? node : target, isForward ? target : node, type);
      }
    }
    loading.reportReferences(
        selection.toString(),
        selection.rule().origin(),
        resolution.names(),
        resolution.targets().size());
    resolution.dangling().forEach(entry -> reportDangling(resolution, entry));
  }

  private void addDependencies(ReferenceResolver resolution) {
    Place place = resolution.selection().place();
    // One more than the node that each element names.
    int[] named = new int[tree.size()];
    int type = -1;
    for (int i = 0; i < resolution.targets().size(); i++) {
      named[place.node(resolution.entries().getInt(i))] = resolution.targets().getInt(i) + 1;
    }
    for (int i = 0; i < resolution.targets().size(); i++) {
      int node = place.node(resolution.entries().getInt(i));
      int target = resolution.targets().getInt(i);
      int dependent = tree.parentOf(node) < 0 ? -1 : named[tree.parentOf(node)] - 1;
      if (dependent >= 0) {
        type = type < 0 ? graph.edgeType("dependsOn") : type;
        graph.addEdge(dependent, target, type);
      }
    }
  }

  private void reportDangling(ReferenceResolver resolution, int entry) {
    Place place = resolution.selection().place();
    String target = resolution.selection().rule().target();
    int node = place.node(entry);
    for (String name : resolution.unknownNames(entry)) {
      loading
          .problems()
          .add(
              ProblemLog.Kind.DANGLING_REFERENCE,
              tree.fileOf(node),
              tree.lineOf(node),
              () ->
                  "reference %s=%s names no id%s."
                      .formatted(
                          place.attribute() == null ? place : place.attribute(),
                          ProblemLog.quote(name),
                          target == null || target.startsWith("@") ? "" : " of a " + target));
    }
  }

  private void hint(ReferenceResolver resolution, boolean mostlyNamesIds) {
    String why;
    if (mostlyNamesIds) {
      why = "but it is not declared as a reference";
    } else if (resolution.numeric() * 2L > resolution.values()) {
      why = "but numbers match by accident";
    } else if (resolution.convincing() > 0) {
      why = "which is too few";
    } else {
      return;
    }
    Place place = resolution.selection().place();
    loading.hint(
        String.format(
            Locale.ROOT,
            "%s: %,d of %,d values name ids, %s. To make it count, list it in references=%s",
            place,
            resolution.convincing() + resolution.numeric(),
            resolution.values(),
            why,
            place));
  }

  private void checkOption(String option, @Nullable List<XmlRule> rules) {
    if (rules == null) {
      return;
    }
    List<Place> filled = places.stream().filter(place -> place.size() > 0).toList();
    List<String> tags = places.stream().map(Place::tag).distinct().toList();
    for (XmlRule rule : rules) {
      String target = rule.target();
      if (filled.stream().noneMatch(place -> place.isSelectedBy(rule))) {
        List<String> known =
            filled.stream()
                .map(place -> rule.at().tag() == null ? place.edgeType() : place.toString())
                .toList();
        unused(
            option, rule, "matches nothing." + ClosestName.suggestion(rule.at().toString(), known));
      } else if (target != null && !tags.contains(target)) {
        unused(
            option,
            rule,
            "names a tag that does not occur." + ClosestName.suggestion(target, tags));
      }
    }
  }

  private void unused(String option, XmlRule rule, String why) {
    loading
        .problems()
        .add(
            ProblemLog.Kind.UNUSED_OPTION,
            tree.documents().get(0).file(),
            0,
            () -> option + "=" + rule + " " + why);
  }
}
