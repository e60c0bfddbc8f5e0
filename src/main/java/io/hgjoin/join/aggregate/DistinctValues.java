package io.hgjoin.join.aggregate;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.join.tally.Counts;
import io.hgjoin.join.tally.Folds;
import io.hgjoin.join.tally.Tally;
import io.hgjoin.join.tally.ValueSets;
import io.hgjoin.operator.key.KeyNumbers;
import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;
import java.util.Arrays;
import java.util.List;

/**
 * Adds each of a vertex's different values once to each group that meets it.
 *
 * <p>Unique values add up as any others do, if each group is one row across a bridge. Where the
 * values are few, they are carried to the groups as bits; where the groups are, they to the values.
 * Else the sets themselves are carried, and listed.
 */
final class DistinctValues {
  private static final int MOST_BITS = 8 * Long.SIZE;

  private final PatternWalk walk;
  private final Groups values;
  private final int valueVertex;
  private final Tally byRow;

  /** The state of each value. */
  private final Tally byValue;

  /** The arguments are of matched rows, and the tally has their states. */
  DistinctValues(PatternWalk walk, Summands.Arguments arguments, Tally byRow) {
    this.walk = walk;
    this.byRow = byRow;
    valueVertex = arguments.vertex();
    KeyNumbers numbers = new KeyNumbers(List.of(arguments.type()));
    int[] valueOf = numbers.add(arguments.batch());
    values = new Groups(arguments.rows(), valueOf, new Batch(numbers.count(), List.of()));
    byValue = byRow.blank(numbers.count());
    int[] firsts = numbers.firstRows(valueOf, 0);
    for (int value = 0; value < firsts.length; value++) {
      byValue.add(value, byRow, arguments.rows()[firsts[value]], 1);
    }
  }

  /** The sum of all the values. */
  Tally total() {
    return Groups.one(RowNumbers.range(0, values.count())).sum(byValue);
  }

  /** Each group's sum. */
  Tally sum(Groups groups, int groupVertex) {
    Tally sums = byRow.blank(groups.count());
    if (groupVertex == valueVertex) {
      addOwn(groups, sums);
      return sums;
    }
    boolean areSingle =
        groups.count() == groups.rows().length && values.count() == values.rows().length;
    Tally across =
        areSingle && values.count() > Long.SIZE
            ? walk.carryAcross(new PatternWalk.Seed(valueVertex, byRow), groupVertex)
            : null;
    if (across != null) {
      // A guarded row that matches nothing has a group, and the bridge knows of no guard.
      Counts matched = new Counts(across.size());
      Arrays.stream(walk.rows(groupVertex, true)).forEach(row -> matched.add(row, 1));
      return groups.sum(across.times(matched));
    } else if (values.count() <= Math.min(MOST_BITS, groups.count())) {
      meet(
          values,
          valueVertex,
          groups,
          groupVertex,
          (value, group) -> sums.add(group, byValue, value, 1));
    } else if (groups.count() <= MOST_BITS) {
      meet(
          groups,
          groupVertex,
          values,
          valueVertex,
          (group, value) -> sums.add(group, byValue, value, 1));
    } else {
      ValueSets sets = new ValueSets(byRow.size(), values.count());
      for (int i = 0; i < values.rows().length; i++) {
        sets.set(values.rows()[i], values.groupOf()[i]);
      }
      ((ValueSets) groups.sum(walk.carry(new PatternWalk.Seed(valueVertex, sets), groupVertex)))
          .sumInto(sums, byValue, walk.workspace()::checkpoint);
    }
    return sums;
  }

  private void addOwn(Groups groups, Tally sums) {
    int[] groupOfRow = new int[byRow.size()];
    for (int i = 0; i < groups.rows().length; i++) {
      groupOfRow[groups.rows()[i]] = groups.groupOf()[i];
    }
    int[] groupOf = RowNumbers.gather(groupOfRow, values.rows(), values.rows().length);
    Batch pairs =
        new Batch(groupOf.length, List.of(new IntValues(groupOf), new IntValues(values.groupOf())));
    for (int i : new KeyNumbers(List.of(ValueType.INT, ValueType.INT)).addNew(pairs)) {
      sums.add(groupOf[i], byValue, values.groupOf()[i], 1);
    }
  }

  /** Gives once each pair of groups, of two vertices, that share a match. */
  private void meet(Groups few, int from, Groups many, int to, IntIntBiConsumer action) {
    for (int first = 0; first < few.count(); first += Long.SIZE) {
      Folds bits = Folds.bitSets(walk.size(from));
      for (int i = 0; i < few.rows().length; i++) {
        int bit = few.groupOf()[i] - first;
        bits.words()[few.rows()[i]] = bit >= 0 && bit < Long.SIZE ? 1L << bit : 0;
      }
      long[] met = ((Folds) many.sum(walk.carry(new PatternWalk.Seed(from, bits), to))).words();
      for (int group = 0; group < met.length; group++) {
        for (long rest = met[group]; rest != 0; rest &= rest - 1) {
          action.accept(first + Long.numberOfTrailingZeros(rest), group);
        }
      }
    }
  }
}
