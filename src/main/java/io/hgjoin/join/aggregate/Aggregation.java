package io.hgjoin.join.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.Values;
import io.hgjoin.join.aggregate.Measure.Function;
import io.hgjoin.join.aggregate.PatternWalk.Seed;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Aggregates a pattern's matches, grouped by columns of one vertex or not at all. */
public final class Aggregation {
  private final PatternWalk walk;
  private final boolean outer;
  private final int groupVertex;
  private final @Nullable Groups groups;

  /**
   * Finds the groups.
   *
   * @param keys columns of one vertex
   * @param outer whether this is a left outer join of vertices 0 and 1; the keys are then of vertex
   *     0
   */
  public Aggregation(PatternWalk walk, List<Port> keys, boolean outer) {
    this.walk = walk;
    this.outer = outer;
    if (keys.isEmpty()) {
      groupVertex = -1;
      groups = null;
    } else {
      groupVertex = keys.get(0).vertex();
      Batch batch = walk.input(groupVertex).table();
      groups =
          Groups.of(batch.project(keys.stream().map(Port::column).toList()), rows(groupVertex));
    }
  }

  /** A row for each group, with its keys. */
  public Batch keys() {
    return groups == null ? new Batch(1, List.of()) : groups.keys();
  }

  /** A measure's value for each group. */
  public Values compute(Measure measure) {
    int vertex = measure.argument().vertex();
    if (measure.argument().column() == Port.ANY) {
      if (groups != null) {
        return values(groups.sum(counts(groupVertex)));
      }
      Long total = Counts.exact(counts(vertex).total());
      return row -> total;
    }
    // An argument may be an expression that fails on rows that match nothing.
    int[] rows = rows(vertex);
    Values arguments =
        walk.input(vertex).table().column(measure.argument().column()).pick(rows, rows.length);
    Function function = measure.function();
    Groups by = groups == null ? Groups.one(rows) : groups;
    if (!measure.distinct() || function == Function.MIN || function == Function.MAX) {
      return values(by.sum(carry(seed(function, vertex, rows, arguments))));
    }
    Edge edge = by.count() == by.rows().length ? bridgeToGroups(vertex) : null;
    if (edge != null && areDistinct(arguments, rows.length)) {
      // Each group meets each value at most once across this edge, whatever lies beyond its ends.
      return values(by.sum(walk.carryAcross(edge, seed(function, vertex, rows, arguments))));
    }
    return distinct(function, (FoldStates) by.sum(carry(sets(vertex, rows, arguments))));
  }

  private boolean isPreserved(int vertex) {
    return outer && vertex == 0;
  }

  private Counts counts(int vertex) {
    Counts counts = walk.counts(vertex);
    if (!isPreserved(vertex)) {
      return counts;
    }
    Counts padded = new Counts(counts.size());
    for (int row = 0; row < counts.size(); row++) {
      padded.add(row, counts.isEmpty(row) ? 1 : counts.get(row));
    }
    return padded;
  }

  private int[] rows(int vertex) {
    return isPreserved(vertex)
        ? IntStream.range(0, walk.input(vertex).table().size()).toArray()
        : walk.rows(vertex, true);
  }

  private Tally carry(Seed seed) {
    return groups == null || seed.vertex() == groupVertex
        ? seed.tally().times(counts(seed.vertex()))
        : walk.carry(seed, groupVertex);
  }

  private Seed seed(Function function, int vertex, int[] rows, Values arguments) {
    int size = walk.input(vertex).table().size();
    if (function == Function.COUNT) {
      Counts present = new Counts(size);
      boolean neverNull = arguments.ints() != null;
      for (int i = 0; i < rows.length; i++) {
        present.add(rows[i], neverNull || arguments.get(i) != null ? 1 : 0);
      }
      return new Seed(vertex, present);
    }
    Fold fold = Fold.valueOf(function.name());
    FoldStates states = new FoldStates(fold, size);
    for (int i = 0; i < rows.length; i++) {
      Object value = arguments.get(i);
      if (value != null) {
        states.add(rows[i], fold.of(value));
      }
    }
    return new Seed(vertex, states);
  }

  private Seed sets(int vertex, int[] rows, Values arguments) {
    FoldStates sets = new FoldStates(Fold.UNION, walk.input(vertex).table().size());
    Map<Object, ValueSet> single = new HashMap<>();
    for (int i = 0; i < rows.length; i++) {
      Object value = arguments.get(i);
      if (value != null) {
        sets.add(rows[i], single.computeIfAbsent(value, ValueSet::of));
      }
    }
    return new Seed(vertex, sets);
  }

  private @Nullable Edge bridgeToGroups(int vertex) {
    for (int e = 0; groups != null && e < walk.edges().size(); e++) {
      Edge edge = walk.edges().get(e);
      if (edge.vertices() == (1L << vertex | 1L << groupVertex) && walk.isBridge(e)) {
        return edge;
      }
    }
    return null;
  }

  private static boolean areDistinct(Values arguments, int size) {
    Set<Object> seen = new HashSet<>();
    for (int i = 0; i < size; i++) {
      Object value = arguments.get(i);
      if (value != null && !seen.add(value)) {
        return false;
      }
    }
    return true;
  }

  /** Lists each group's set, but only once for the groups of one class, which share it. */
  private Values distinct(Function function, FoldStates sets) {
    Tally results =
        function == Function.COUNT
            ? new Counts(sets.size())
            : new FoldStates(Fold.SUM, sets.size());
    IdentityHashMap<ValueSet, Integer> listed = new IdentityHashMap<>();
    for (int g = 0; g < sets.size(); g++) {
      int group = g;
      if (sets.get(group) instanceof ValueSet set) {
        walk.workspace().checkpoint();
        Integer earlier = listed.putIfAbsent(set, group);
        if (earlier != null) {
          results.add(group, results, earlier, 1);
        } else if (results instanceof Counts counts) {
          set.forEach(value -> counts.add(group, 1));
        } else {
          set.forEach(value -> ((FoldStates) results).add(group, Fold.SUM.of(value)));
        }
      }
    }
    return values(results);
  }

  private static Values values(Tally tally) {
    if (tally instanceof Counts counts) {
      IntStream.range(0, counts.size()).mapToLong(counts::get).forEach(Counts::exact);
      return counts::get;
    }
    return ((FoldStates) tally)::get;
  }
}
