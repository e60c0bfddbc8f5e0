package io.hgjoin.rel.relational;

import io.hgjoin.batch.BatchStream;
import io.hgjoin.batch.column.Values;
import io.hgjoin.operator.aggregate.Summary;
import io.hgjoin.operator.key.Cutoffs;
import io.hgjoin.operator.key.KeyColumns;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.operator.window.Frame;
import io.hgjoin.operator.window.FrameAggregation;
import io.hgjoin.operator.window.Navigation;
import io.hgjoin.operator.window.Partitions;
import io.hgjoin.operator.window.Ranking;
import io.hgjoin.operator.window.Windowing;
import io.hgjoin.rel.exec.BatchSource;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.exec.QueryRun;
import io.hgjoin.rel.exec.ValueTypes;
import io.hgjoin.resource.Allowance;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.Util;

/**
 * Its input's rows, each with the values of some window functions that share their partitions and
 * order.
 */
public final class HgWindow extends HgRelational {
  /** One function over a frame. Its arguments are fields of the input. */
  public record Call(AggregateCall function, Frame frame) {
    @Override
    public String toString() {
      return function + (function.getAggregation().allowsFraming() ? " " + frame : "");
    }
  }

  /** What to compute. */
  public record Spec(List<Integer> partition, List<SortKey> order, List<Call> calls) {
    /** ROW_NUMBER alone. */
    public static Spec rowNumber(List<Integer> partition, List<SortKey> order, RelNode input) {
      AggregateCall number = AggregateCalls.of(SqlStdOperatorTable.ROW_NUMBER, List.of(), input);
      return new Spec(partition, order, List.of(new Call(number, Frame.UP_TO_PEERS)));
    }

    /** The same for an input whose columns have moved. */
    public Spec map(IntUnaryOperator place) {
      UnaryOperator<Frame.Bound> bound =
          at -> new Frame.Bound(at.side(), at.column() < 0 ? -1 : place.applyAsInt(at.column()));
      return new Spec(
          partition.stream().map(place::applyAsInt).toList(),
          order.stream().map(key -> key.at(place.applyAsInt(key.column()))).toList(),
          calls.stream()
              .map(
                  call ->
                      new Call(
                          AggregateCalls.map(call.function(), place),
                          new Frame(
                              call.frame().unit(),
                              bound.apply(call.frame().start()),
                              bound.apply(call.frame().end()),
                              call.frame().exclusion())))
              .toList());
    }
  }

  /** A compiled function. */
  private interface Computation {
    Values apply(Partitions partitions, QueryRun run, Allowance allowance);
  }

  private final Spec spec;

  /** Rows that so many of their partition are ahead of may be left out. */
  private final long needed;

  public HgWindow(RelNode input, Spec spec) {
    this(input, spec, Long.MAX_VALUE);
  }

  private HgWindow(RelNode input, Spec spec, long needed) {
    super(
        input.getCluster(),
        widened(input, spec.calls().stream().map(call -> call.function().getType()).toList()),
        List.of(input));
    this.spec = spec;
    this.needed = needed;
  }

  /**
   * The same for a reader that drops each row whose field is above a number. If that is a rank, and
   * no function looks at later rows, only the first rows of each partition need to be sorted.
   */
  public HgWindow upTo(int field, long most) {
    List<SqlKind> kinds =
        spec.calls().stream().map(call -> call.function().getAggregation().getKind()).toList();
    boolean applies =
        field >= inputWidth(0)
            && !spec.order().isEmpty()
            && List.of(SqlKind.ROW_NUMBER, SqlKind.RANK).containsAll(kinds);
    return applies && most < needed ? new HgWindow(getInput(0), spec, most) : this;
  }

  public Spec spec() {
    return spec;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new HgWindow(sole(inputs), spec, needed);
  }

  @Override
  protected void describe(RelWriter writer) {
    writer
        .itemIf(
            "partition",
            Util.commaList(spec.partition().stream().map(key -> "$" + key).toList()),
            !spec.partition().isEmpty())
        .itemIf("order", Util.commaList(spec.order()), !spec.order().isEmpty())
        .item("compute", Util.commaList(spec.calls()))
        .itemIf("first", needed, needed < Long.MAX_VALUE);
  }

  @Override
  public BatchSource implement(Implementor implementor) {
    implementor.reserve(1);
    BatchSource source = compileInput(0, implementor);
    List<Computation> functions =
        spec.calls().stream().map(call -> compile(call, implementor)).toList();
    KeyColumns keys =
        new KeyColumns(spec.partition(), ValueTypes.of(getInput(0), spec.partition()));
    List<SortKey> order = spec.order();
    int width = inputWidth(0);
    long count = needed;
    return holding(
        (run, allowance) -> {
          List<Function<Partitions, Values>> bound = new ArrayList<>();
          functions.forEach(
              function -> bound.add(partitions -> function.apply(partitions, run, allowance)));
          BatchStream rows = source.open(run);
          return new Windowing(width, keys, order, bound, allowance)
              .over(
                  order.isEmpty()
                      ? rows
                      : Cutoffs.filter(rows, keys, order.get(0), count, allowance));
        });
  }

  private Computation compile(Call call, Implementor implementor) {
    SqlKind kind = call.function().getAggregation().getKind();
    List<Integer> arguments = call.function().getArgList();
    Frame frame = call.frame();
    boolean ignoresNulls = call.function().ignoreNulls();
    return switch (kind) {
      case ROW_NUMBER, RANK, DENSE_RANK, PERCENT_RANK, CUME_DIST, NTILE ->
          (partitions, run, allowance) ->
              Ranking.valueOf(kind.name())
                  .compute(partitions, partitions.rows().project(arguments));
      case LAG, LEAD, FIRST_VALUE, LAST_VALUE, NTH_VALUE ->
          (partitions, run, allowance) ->
              Navigation.valueOf(kind.name())
                  .compute(
                      partitions,
                      frame,
                      partitions.rows().project(arguments),
                      ignoresNulls,
                      run.workspace());
      default -> {
        Function<QueryRun, Summary> summary =
            AggregateFunctions.compile(call.function(), getInput(0), implementor);
        yield (partitions, run, allowance) ->
            FrameAggregation.compute(partitions, frame, summary.apply(run), allowance);
      }
    };
  }
}
