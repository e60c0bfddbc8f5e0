package io.hgjoin.join.message;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.Words;
import io.hgjoin.join.pattern.Contrast;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tally.Counts;
import io.hgjoin.join.tally.Folds;
import io.hgjoin.join.tally.RangeAdditions;
import io.hgjoin.join.tally.RangeSums;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.join.tally.WordTally;
import io.hgjoin.resource.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** One way across a {@link Bridge}, with its conditions turned into keys. Not thread-safe. */
final class Crossing {
  /** Each test of difference doubles the sweeps, so only this many are subtracted. */
  private static final int MOST_SUBTRACTED = 3;

  private final Bridge bridge;
  private final int from;
  private final boolean down;
  private final List<Vertex> inputs;
  private final Workspace workspace;
  private final List<KeyTest> equal = new ArrayList<>();
  private final List<KeyTest> compared = new ArrayList<>();

  Crossing(Bridge bridge, int from, List<Vertex> inputs, Workspace workspace) {
    this.bridge = bridge;
    this.from = from;
    this.inputs = inputs;
    this.workspace = workspace;
    down = bridge.edge().ancestor().vertex() == from;
    bridge.equalities().forEach(edge -> equal.add(KeyTest.of(edge, from, inputs)));
    bridge.contrasts().forEach(each -> compared.add(KeyTest.of(each, from, inputs, workspace)));
  }

  /** One for each row at the start that no NULL rules out. */
  Counts sources() {
    return eligible(from);
  }

  /** Likewise at the end. */
  Counts targets() {
    return eligible(farVertex());
  }

  private int farVertex() {
    return (down ? bridge.edge().descendant() : bridge.edge().ancestor()).vertex();
  }

  private Counts eligible(int vertex) {
    List<Port> ports = new ArrayList<>();
    bridge.equalities().forEach(edge -> ports.addAll(List.of(edge.ancestor(), edge.descendant())));
    for (Contrast contrast : bridge.contrasts()) {
      if (contrast.kind() != Contrast.Kind.NOT_EQUAL && contrast.kind() != Contrast.Kind.DISTINCT) {
        ports.addAll(List.of(contrast.left(), contrast.right()));
      }
    }
    Batch table = inputs.get(vertex).table();
    Counts eligible = Counts.ones(table.size());
    for (Port port : ports) {
      boolean[] nulls =
          port.vertex() == vertex ? Words.nullsOf(table.column(port.column()), table.size()) : null;
      if (nulls != null) {
        eligible = eligible.times(Counts.where(table.size(), row -> !nulls[row]));
      }
    }
    return eligible;
  }

  Tally carry(Tally tally) {
    return carry(tally, equal, compared);
  }

  private Tally carry(Tally tally, List<KeyTest> same, List<KeyTest> others) {
    EdgeMessage message = new EdgeMessage(bridge.edge(), from, tally, inputs, workspace);
    if (same.isEmpty() && others.isEmpty()) {
      return message.carry();
    }
    KeyTest different =
        others.stream()
            .filter(test -> test.kind() == KeyTest.Kind.DIFFERENT)
            .findAny()
            .orElse(null);
    if (different == null || others.size() > MOST_SUBTRACTED || !tally.canSubtract()) {
      Tally result = tally.blank((down ? message.dlist() : message.alist()).tableSize());
      sweep(new Slices(message, same, down, workspace), others, tally, result);
      return result;
    }
    List<KeyTest> fewer = new ArrayList<>(others);
    fewer.remove(different);
    List<KeyTest> more = new ArrayList<>(same);
    more.add(different.as(KeyTest.Kind.EQUAL));
    WordTally all = (WordTally) carry(tally, same, fewer);
    long[] unwanted = ((WordTally) carry(tally, more, fewer)).words();
    Vertex far = inputs.get(farVertex());
    for (int row = 0; row < unwanted.length; row++) {
      all.words()[row] = far.holds(row) ? all.words()[row] - unwanted[row] : 0;
    }
    return all;
  }

  private void sweep(Slices slices, List<KeyTest> others, Tally tally, Tally result) {
    IntPredicate wanted = ancestor -> !down || !tally.isEmpty(ancestor);
    if (!others.isEmpty()) {
      ComparedRanges ranges =
          new ComparedRanges(slices.rows(), others, tally, result, down, workspace);
      slices.forEach(wanted, ranges);
      ranges.flush();
    } else if (down) {
      RangeAdditions additions = new RangeAdditions(result, slices.rows(), tally.canSubtract());
      slices.forEach(wanted, (ancestor, start, end) -> additions.add(start, end, tally, ancestor));
      additions.finish();
    } else {
      RangeSums sums = new RangeSums(tally, slices.rows());
      slices.forEach(wanted, (ancestor, start, end) -> sums.addTo(result, ancestor, start, end));
    }
  }

  /** Counts that are 0 exactly where those of {@link #carry} are. */
  Counts presence(Counts counts) {
    if (equal.isEmpty() && compared.size() == 1) {
      List<KeyTest> orders = compared.get(0).orders();
      if (orders.stream()
          .flatMapToLong(test -> Arrays.stream(test.sources()))
          .noneMatch(key -> key == Long.MAX_VALUE)) {
        Counts found = new Counts(compared.get(0).targets().length);
        orders.forEach(test -> markAboveLeast(counts, test, found));
        return found;
      }
    }
    if (!bridge.isBare()) {
      return (Counts) carry(counts);
    }
    EdgeMessage message = new EdgeMessage(bridge.edge(), from, counts, inputs, workspace);
    if (!message.passesComponents()) {
      return (Counts) message.carry();
    }
    Folds marks = Folds.bitSets(counts.size());
    Arrays.setAll(marks.words(), row -> counts.isEmpty(row) ? 0 : 1);
    Tally found = carry(marks);
    return Counts.where(found.size(), row -> !found.isEmpty(row));
  }

  /** A key's distance below the largest long is an unsigned long, and greatest for the least. */
  private void markAboveLeast(Counts counts, KeyTest test, Counts found) {
    Folds depths = Folds.maxima(counts.size());
    Arrays.setAll(
        depths.words(), row -> counts.isEmpty(row) ? 0 : Long.MAX_VALUE - test.sources()[row]);
    long[] deepest = ((Folds) carry(depths, List.of(), List.of())).words();
    for (int row = 0; row < deepest.length; row++) {
      if (deepest[row] != 0 && test.holds(Long.MAX_VALUE - deepest[row], test.targets()[row])) {
        found.add(row, 1);
      }
    }
  }
}
