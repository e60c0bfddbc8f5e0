package io.hgjoin.join.message;

import io.hgjoin.array.Ints;
import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.join.pattern.Contrast;
import io.hgjoin.join.pattern.Edge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.operator.key.KeyNumbers;
import io.hgjoin.operator.key.RowOrder;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.resource.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * A condition between two vertices, as a comparison of a long for each of their rows.
 *
 * @param sources those of the vertex that a tally comes from
 * @param targets those of the vertex that it goes to
 */
record KeyTest(long[] sources, Kind kind, long[] targets) {
  /** What a source's long has to be to a target's. */
  enum Kind {
    EQUAL,
    DIFFERENT,
    LESS,
    AT_MOST
  }

  static KeyTest of(Edge equality, int from, List<Vertex> inputs) {
    Function<Port, long[]> keys =
        port -> widen(inputs.get(port.vertex()).keys(port.column(), equality.axis().index()));
    KeyTest test =
        new KeyTest(keys.apply(equality.ancestor()), Kind.EQUAL, keys.apply(equality.descendant()));
    return equality.ancestor().vertex() == from ? test : test.reversed();
  }

  /** It says nothing of use for a row whose NULL fails the contrast. */
  static KeyTest of(Contrast contrast, int from, List<Vertex> inputs, Workspace workspace) {
    Batch left = column(contrast.left(), inputs);
    Batch right = column(contrast.right(), inputs);
    KeyTest test =
        switch (contrast.kind()) {
          case LESS -> ordered(left, Kind.LESS, right, contrast.type(), workspace);
          case AT_MOST -> ordered(left, Kind.AT_MOST, right, contrast.type(), workspace);
          case APART ->
              new KeyTest(
                  components(contrast.left(), contrast, inputs),
                  Kind.DIFFERENT,
                  components(contrast.right(), contrast, inputs));
          default -> different(left, contrast, right);
        };
    return contrast.left().vertex() == from ? test : test.reversed();
  }

  static Batch column(Port port, List<Vertex> inputs) {
    return inputs.get(port.vertex()).table().project(List.of(port.column()));
  }

  private static KeyTest different(Batch left, Contrast contrast, Batch right) {
    KeyNumbers numbers = new KeyNumbers(List.of(contrast.type()));
    long[] sources = widen(numbers.add(left));
    long[] targets = widen(numbers.find(right));
    boolean[] nulls =
        contrast.kind() == Contrast.Kind.NOT_EQUAL
            ? Words.nullsOf(right.column(0), right.size())
            : null;
    for (int row = 0; nulls != null && row < targets.length; row++) {
      targets[row] = nulls[row] ? KeyNumbers.ABSENT : targets[row];
    }
    return new KeyTest(sources, Kind.DIFFERENT, targets);
  }

  private static long[] components(Port port, Contrast contrast, List<Vertex> inputs) {
    GraphIndex index = Objects.requireNonNull(contrast.index());
    long[] keys = widen(inputs.get(port.vertex()).keys(port.column(), index));
    Ints componentOf = index.labels().component();
    Arrays.setAll(keys, row -> index.isNode(keys[row]) ? componentOf.get((int) keys[row]) : -1);
    return keys;
  }

  private static KeyTest ordered(
      Batch left, Kind kind, Batch right, ValueType type, Workspace workspace) {
    if (type.isWord()) {
      return new KeyTest(ordered(left, type), kind, ordered(right, type));
    }
    KeyNumbers numbers = new KeyNumbers(List.of(type));
    int[] sources = numbers.add(left);
    Batch firsts = left.keep(numbers.firstRows(sources, 0));
    int[] targets = numbers.add(right);
    Batch later = right.keep(numbers.firstRows(targets, firsts.size()));
    Values all =
        n -> n < firsts.size() ? firsts.column(0).get(n) : later.column(0).get(n - firsts.size());
    List<SortKey> rising = List.of(new SortKey(0, type, false, false));
    int[] sorted =
        new RowOrder(new Batch(numbers.count(), List.of(all)), rising, workspace::checkpoint)
            .first(numbers.count());
    int[] ranks = new int[sorted.length];
    for (int rank = 0; rank < sorted.length; rank++) {
      ranks[sorted[rank]] = rank;
    }
    return new KeyTest(
        widen(RowNumbers.gather(ranks, sources, sources.length)),
        kind,
        widen(RowNumbers.gather(ranks, targets, targets.length)));
  }

  private static long[] ordered(Batch column, ValueType type) {
    long[] words = Words.of(column.column(0), column.size(), type).array();
    long[] keys = new long[column.size()];
    Arrays.setAll(keys, row -> type.ordered(words[row]));
    return keys;
  }

  private static long[] widen(int[] ints) {
    long[] longs = new long[ints.length];
    Arrays.setAll(longs, row -> ints[row]);
    return longs;
  }

  private static long[] complement(long[] keys) {
    long[] flipped = new long[keys.length];
    Arrays.setAll(flipped, row -> ~keys[row]);
    return flipped;
  }

  /** The same condition, for a tally that goes the other way. */
  private KeyTest reversed() {
    return kind == Kind.LESS || kind == Kind.AT_MOST
        ? new KeyTest(complement(targets), kind, complement(sources))
        : new KeyTest(targets, kind, sources);
  }

  KeyTest as(Kind other) {
    return new KeyTest(sources, other, targets);
  }

  /** The tests of order of which exactly one holds where this one does. */
  List<KeyTest> orders() {
    return kind == Kind.DIFFERENT
        ? List.of(as(Kind.LESS), new KeyTest(complement(sources), Kind.LESS, complement(targets)))
        : List.of(this);
  }

  boolean holds(long source, long target) {
    return source == target
        ? kind == Kind.EQUAL || kind == Kind.AT_MOST
        : kind == Kind.DIFFERENT || (kind != Kind.EQUAL && source < target);
  }
}
