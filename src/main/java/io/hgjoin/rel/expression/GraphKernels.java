package io.hgjoin.rel.expression;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.ListValues;
import io.hgjoin.batch.column.ConstantValues;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.ObjectValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.index.Axis;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.search.pair.PairBatches;
import io.hgjoin.sql.function.GraphFunction;
import io.hgjoin.sql.function.GraphFunction.Kind;
import io.hgjoin.sql.function.Operand;
import io.hgjoin.sql.function.PathScalars;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/**
 * A graph's functions, where no join answers them. They take a batch at a time, unboxed, where
 * nodes and limits are integers and all rows have the same edge types; and else a row at a time.
 */
final class GraphKernels {
  private static final int ROWS_PER_CHECKPOINT = 1024;

  private GraphKernels() {}

  static Kernel of(RexCall call, Kernels kernels) {
    GraphFunction function = requireNonNull(GraphFunction.of(call));
    List<RexNode> operands = function.operands(call);
    BiFunction<Batch, QueryRun, Batch> columns = kernels.compileAll(operands);
    int typesAt = function.kind().operands().indexOf(Operand.TYPES);
    if (typesAt < 0
        || !operands.stream()
            .limit(typesAt)
            .allMatch(operand -> NumberKernels.isInteger(operand.getType()))) {
      return (batch, run) -> rowByRow(function, columns.apply(batch, run), run);
    }
    return (batch, run) -> {
      Batch values = columns.apply(batch, run);
      Object types = PathScalars.ALL_TYPES;
      if (typesAt < operands.size()) {
        if (!(values.column(typesAt).computed() instanceof ConstantValues constant)) {
          return rowByRow(function, values, run);
        }
        types = constant.value();
      }
      PairBatches searches =
          function.paths(run.context()).batches(types, run.workspace().threads());
      return searches == null ? ConstantValues.NULL : apply(function.kind(), values, searches, run);
    };
  }

  private static Values rowByRow(GraphFunction function, Batch operands, QueryRun run) {
    var evaluator = function.evaluator(operands.columns().size(), run.context());
    return ObjectValues.of(
        operands.size(),
        row -> {
          run.workspace().checkpoint();
          return evaluator.apply(operands.row(row));
        });
  }

  private static Values apply(Kind kind, Batch operands, PairBatches searches, QueryRun run) {
    int size = operands.size();
    GraphIndex index = searches.index();
    if (kind == Kind.REACHES || kind == Kind.LINKS_TO) {
      return test(kind, index, operands, run);
    }
    Pairs pairs = Pairs.of(operands, index);
    if (kind == Kind.SHORTEST_PATH) {
      return paths(pairs, searches, size, run);
    }
    int[] limits = new int[pairs.count()];
    if (kind == Kind.DISTANCE) {
      Arrays.fill(limits, Axis.NO_LIMIT);
      return zeroAsNull(pairs.distances(searches, limits, size, run), size);
    }
    Words limit = Words.of(operands.column(2), size, ValueType.LONG);
    Arrays.setAll(
        limits, i -> (int) Math.max(0, Math.min(limit.array()[pairs.row(i)], Axis.NO_LIMIT)));
    int[] distances = pairs.distances(searches, limits, size, run);
    return LogicKernels.truths(
        size, row -> distances[row] > 0, Words.either(pairs.nulls(), limit.nulls(), size));
  }

  private static Values test(Kind kind, GraphIndex index, Batch operands, QueryRun run) {
    Words a = Words.of(operands.column(0), operands.size(), ValueType.LONG);
    Words b = Words.of(operands.column(1), operands.size(), ValueType.LONG);
    return LogicKernels.truths(
        operands.size(),
        row -> {
          if (row % ROWS_PER_CHECKPOINT == 0) {
            run.workspace().checkpoint();
          }
          return kind == Kind.REACHES
              ? index.reaches(a.array()[row], b.array()[row])
              : index.linksTo(a.array()[row], b.array()[row]);
        },
        Words.either(a.nulls(), b.nulls(), operands.size()));
  }

  private static Values zeroAsNull(int[] distances, int size) {
    int first = 0;
    while (first < size && distances[first] != 0) {
      first++;
    }
    if (first == size) {
      return new IntValues(distances);
    }
    long[] words = new long[size];
    boolean[] nulls = new boolean[size];
    for (int row = 0; row < size; row++) {
      words[row] = distances[row];
      nulls[row] = distances[row] == 0;
    }
    return new Words(ValueType.INT, words, nulls);
  }

  private static Values paths(Pairs pairs, PairBatches searches, int size, QueryRun run) {
    int[] @Nullable [] paths =
        searches.paths(pairs.sources(), pairs.targets(), pairs.count(), run.workspace());
    IntArrayList nodes = new IntArrayList();
    int[] from = new int[size];
    int[] to = new int[size];
    int[] rows = new int[size];
    Arrays.fill(rows, -1);
    for (int i = 0; i < pairs.count(); i++) {
      int row = pairs.row(i);
      if (paths[i] != null) {
        rows[row] = row;
        from[row] = nodes.size();
        nodes.addElements(nodes.size(), paths[i]);
        to[row] = nodes.size();
      }
    }
    Batch elements = new Batch(nodes.size(), List.of(new IntValues(nodes.elements())));
    Values lists = new ListValues(from, to, RowNumbers.range(0, nodes.size()), elements, false);
    return new Batch(size, List.of(lists)).pickOrNull(rows, size).column(0);
  }

  /**
   * The rows of a batch whose first two columns are both nodes.
   *
   * @param rows which they are; null for all
   * @param nulls the rows of the batch in which either column is NULL
   */
  private record Pairs(
      int[] sources, int[] targets, int count, int @Nullable [] rows, boolean @Nullable [] nulls) {

    static Pairs of(Batch batch, GraphIndex index) {
      int size = batch.size();
      int[] sources = batch.column(0).ints();
      int[] targets = batch.column(1).ints();
      if (sources != null
          && targets != null
          && areNodes(sources, size, index)
          && areNodes(targets, size, index)) {
        return new Pairs(sources, targets, size, null, null);
      }
      Words a = Words.of(batch.column(0), size, ValueType.LONG);
      Words b = Words.of(batch.column(1), size, ValueType.LONG);
      boolean[] nulls = Words.either(a.nulls(), b.nulls(), size);
      sources = new int[size];
      targets = new int[size];
      int[] rows = new int[size];
      int count = 0;
      for (int row = 0; row < size; row++) {
        if ((nulls == null || !nulls[row])
            && index.isNode(a.array()[row])
            && index.isNode(b.array()[row])) {
          sources[count] = (int) a.array()[row];
          targets[count] = (int) b.array()[row];
          rows[count++] = row;
        }
      }
      return new Pairs(sources, targets, count, count == size ? null : rows, nulls);
    }

    private static boolean areNodes(int[] numbers, int size, GraphIndex index) {
      int last = index.graph().nodeCount() - 1;
      int signs = 0;
      for (int row = 0; row < size; row++) {
        signs |= numbers[row] | (last - numbers[row]);
      }
      return signs >= 0;
    }

    int row(int pair) {
      return rows == null ? pair : rows[pair];
    }

    /** For every row of the batch, its distance; 0 where it has none within its pair's limit. */
    int[] distances(PairBatches searches, int[] limits, int size, QueryRun run) {
      int[] found = searches.distances(sources, targets, limits, count, run.workspace());
      if (rows == null) {
        return found;
      }
      int[] all = new int[size];
      for (int pair = 0; pair < count; pair++) {
        all[rows[pair]] = found[pair];
      }
      return all;
    }
  }
}
