package io.hgjoin.rule.recursion;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.IntValues;
import io.hgjoin.batch.RowNumbers;
import io.hgjoin.batch.ValueType;
import io.hgjoin.batch.Values;
import io.hgjoin.batch.Words;
import io.hgjoin.label.Adjacency;
import io.hgjoin.rel.expression.ColumnSearch;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rule.gather.Expressions;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Reads the rows of an {@link EdgeSource}, as a statement is planned. */
final class StepRows {
  /**
   * Each filter gets an index of its own. On a column with more values than this, the next
   * statement would likely ask for another.
   */
  private static final int FEW_VALUES = 64;

  private final EdgeSource source;
  private final List<Batch> tables = new ArrayList<>();

  /** For each field, its table. */
  private final IntArrayList tableOf = new IntArrayList();

  private final List<Values> columns = new ArrayList<>();

  /** For each table that has been joined, its row in each of ours. */
  private final Map<Integer, int[]> rows = new HashMap<>();

  private int size;

  private StepRows(EdgeSource source) {
    this.source = source;
    for (RelNode scan : source.scans()) {
      Batch table = requireNonNull(Block.tableOf(scan)).columns();
      table.columns().forEach(column -> tableOf.add(tables.size()));
      columns.addAll(table.columns());
      tables.add(table);
    }
  }

  /**
   * The rows, with the source's fields and, under LINKS TO, the near node after them. Null once
   * {@code whyNot} has been told the reason.
   */
  static @Nullable Batch of(EdgeSource source, Consumer<String> whyNot) {
    StepRows reader = new StepRows(source);
    List<RexNode> filters = new ArrayList<>(source.conjuncts());
    if (!reader.join(filters)) {
      whyNot.accept("the step joins a further table by something other than a unique key");
      return null;
    }
    for (RexNode filter : filters) {
      if (!reader.filter(filter)) {
        whyNot.accept("a filter in the step is not a test of a few-valued column against literals");
        return null;
      }
    }
    Batch rows = reader.finish();
    return source.links() == null ? rows : withNeighbours(rows, source.far(), source.links());
  }

  /** Joins the tables to the first one's rows, and takes the equalities that it uses. */
  private boolean join(List<RexNode> conjuncts) {
    for (int start = 0; start < tables.size(); start++) {
      List<RexNode> left = new ArrayList<>(conjuncts);
      size = tables.get(start).size();
      rows.clear();
      rows.put(start, RowNumbers.range(0, size));
      for (int round = 1; round < tables.size(); round++) {
        left.removeIf(this::joinOn);
      }
      if (rows.size() == tables.size()) {
        conjuncts.retainAll(left);
        return true;
      }
    }
    return false;
  }

  private boolean joinOn(RexNode conjunct) {
    if (!conjunct.isA(SqlKind.EQUALS)) {
      return false;
    }
    int a = Block.fieldOf(((RexCall) conjunct).operands.get(0));
    int b = Block.fieldOf(((RexCall) conjunct).operands.get(1));
    return a >= 0
        && b >= 0
        && VertexNumbers.areAlike(source.types().get(a), source.types().get(b))
        && (lookUp(a, b) || lookUp(b, a));
  }

  /** Joins the table of a unique key to the rows that refer to it. */
  private boolean lookUp(int reference, int key) {
    int[] referring = rows.get(tableOf.getInt(reference));
    int table = tableOf.getInt(key);
    if (referring == null || rows.containsKey(table)) {
      return false;
    }
    VertexNumbers numbers = new VertexNumbers(SqlTypeUtil.isCharacter(source.types().get(key)));
    if (!numbers.addUnique(columns.get(key), tables.get(table).size(), row -> row)) {
      return false;
    }
    int[] partners = numbers.find(columns.get(reference).pick(referring, size), size);
    rows.put(table, partners);
    keep(row -> partners[row] >= 0);
    return true;
  }

  private boolean filter(RexNode conjunct) {
    ImmutableBitSet fields = Expressions.fields(conjunct);
    IntPredicate test = fields.cardinality() == 1 ? test(conjunct, fields.nth(0)) : null;
    if (test != null) {
      int[] own = requireNonNull(rows.get(tableOf.getInt(fields.nth(0))));
      keep(row -> test.test(own[row]));
    }
    return test != null;
  }

  /** A condition on one field as a test of its table's rows, if it is a plain one. */
  private @Nullable IntPredicate test(RexNode condition, int field) {
    Values column = columns.get(field);
    if (Block.fieldOf(condition) == field) {
      return row -> Objects.equals(column.get(row), true);
    }
    List<RexNode> operands = condition instanceof RexCall call ? call.operands : List.of();
    Comparison comparison = Comparison.of(condition);
    if (comparison != null) {
      return comparison.unknowns().isEmpty() && hasFewValues(field)
          ? new ColumnSearch(column, comparison.ranges(unknown -> null)).test()
          : null;
    } else if (condition.isA(SqlKind.OR)) {
      IntPredicate any = row -> false;
      for (RexNode operand : operands) {
        IntPredicate part = test(operand, field);
        if (part == null) {
          return null;
        }
        any = any.or(part);
      }
      return any;
    } else if (operands.isEmpty() || Block.fieldOf(operands.get(0)) != field) {
      return null;
    }
    return switch (condition.getKind()) {
      case IS_NULL -> row -> column.get(row) == null;
      case IS_NOT_NULL -> row -> column.get(row) != null;
      case NOT -> row -> Objects.equals(column.get(row), false);
      case EQUALS ->
          operands.get(1) instanceof RexLiteral literal
                  && literal.getValue() instanceof Boolean truth
              ? row -> truth.equals(column.get(row))
              : null;
      default -> null;
    };
  }

  private boolean hasFewValues(int field) {
    Set<@Nullable Object> seen = new HashSet<>();
    int count = tables.get(tableOf.getInt(field)).size();
    for (int row = 0; row < count && seen.size() <= FEW_VALUES; row++) {
      seen.add(columns.get(field).get(row));
    }
    return seen.size() <= FEW_VALUES;
  }

  private void keep(IntPredicate test) {
    int[] kept = RowNumbers.where(size, test);
    size = kept.length;
    rows.replaceAll((table, own) -> RowNumbers.gather(own, kept, kept.length));
  }

  private Batch finish() {
    if (tables.size() == 1) {
      return tables.get(0).keep(requireNonNull(rows.get(0)));
    }
    Batch all = new Batch(size, List.of());
    for (int table = 0; table < tables.size(); table++) {
      all = all.beside(tables.get(table).pick(requireNonNull(rows.get(table)), size));
    }
    return all;
  }

  /** Each row once for each node that a step comes to it from. Parallel edges are one link. */
  private static Batch withNeighbours(Batch rows, int far, EdgeSource.Links links) {
    Adjacency back = links.isForward() ? links.index().predecessors() : links.index().successors();
    Words nodes = Words.of(rows.column(far), rows.size(), ValueType.LONG);
    IntArrayList picked = new IntArrayList();
    IntArrayList neighbours = new IntArrayList();
    int[] lastSeenBy = new int[back.vertexCount()];
    for (int row = 0; row < rows.size(); row++) {
      if (nodes.isNull(row) || !links.index().isNode(nodes.array()[row])) {
        continue;
      }
      int node = (int) nodes.array()[row];
      for (int edge = back.from(node); edge < back.to(node); edge++) {
        int neighbour = back.targets().get(edge);
        if (lastSeenBy[neighbour] <= row) {
          lastSeenBy[neighbour] = row + 1;
          picked.add(row);
          neighbours.add(neighbour);
        }
      }
    }
    return rows.pick(picked.toIntArray(), picked.size())
        .beside(new Batch(picked.size(), List.of(new IntValues(neighbours.toIntArray()))));
  }
}
