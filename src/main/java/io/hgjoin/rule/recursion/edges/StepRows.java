package io.hgjoin.rule.recursion.edges;

import static java.util.Objects.requireNonNull;

import io.hgjoin.batch.Batch;
import io.hgjoin.batch.column.IntValues;
import io.hgjoin.batch.column.RowNumbers;
import io.hgjoin.batch.column.ValueType;
import io.hgjoin.batch.column.Values;
import io.hgjoin.batch.column.Words;
import io.hgjoin.label.Adjacency;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.filter.ColumnSearch;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.logical.Algebra;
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
import java.util.function.Predicate;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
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

  private static final int SAMPLED_ROWS = 1 << 12;

  private final List<RelDataType> types = new ArrayList<>();
  private final List<Batch> tables = new ArrayList<>();

  /** For each field, its table. */
  private final IntArrayList tableOf = new IntArrayList();

  private final List<Values> columns = new ArrayList<>();

  /** For each table that has been joined, its row in each of ours. */
  private final Map<Integer, int[]> rows = new HashMap<>();

  private int size;

  private StepRows(List<RelNode> scans) {
    for (RelNode scan : scans) {
      types.addAll(Algebra.types(scan));
      Batch table = requireNonNull(EdgeSource.tableOf(scan)).columns();
      table.columns().forEach(column -> tableOf.add(tables.size()));
      columns.addAll(table.columns());
      tables.add(table);
    }
  }

  /** Which conditions over some tables can be applied here, once and for all statements. */
  static Predicate<RexNode> canApply(List<RelNode> scans) {
    StepRows reader = new StepRows(scans);
    return conjunct -> reader.joinsTables(conjunct) || reader.test(conjunct) != null;
  }

  /**
   * The rows, with the source's fields and, under LINKS TO, the near node after them. Null once
   * {@code whyNot} has been told the reason.
   */
  static @Nullable Batch of(EdgeSource source, Consumer<String> whyNot) {
    StepRows reader = new StepRows(source.scans());
    List<RexNode> filters = new ArrayList<>(source.conjuncts());
    if (!reader.join(filters) || !filters.stream().allMatch(reader::filter)) {
      whyNot.accept("the step joins a further table by something other than a unique key");
      return null;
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

  private boolean joinsTables(RexNode conjunct) {
    return conjunct.isA(SqlKind.EQUALS)
        && Expressions.fields(conjunct).asList().stream().map(tableOf::getInt).distinct().count()
            > 1;
  }

  private boolean joinOn(RexNode conjunct) {
    if (!joinsTables(conjunct)) {
      return false;
    }
    int a = Expressions.fieldOf(((RexCall) conjunct).operands.get(0));
    int b = Expressions.fieldOf(((RexCall) conjunct).operands.get(1));
    return a >= 0
        && b >= 0
        && VertexNumbers.areAlike(types.get(a), types.get(b))
        && (lookUp(a, b) || lookUp(b, a));
  }

  /** Joins the table of a unique key to the rows that refer to it. */
  private boolean lookUp(int reference, int key) {
    int[] referring = rows.get(tableOf.getInt(reference));
    int table = tableOf.getInt(key);
    if (referring == null || rows.containsKey(table)) {
      return false;
    }
    VertexNumbers numbers = new VertexNumbers(SqlTypeUtil.isCharacter(types.get(key)));
    if (!numbers.addUnique(columns.get(key), tables.get(table).size(), row -> row)) {
      return false;
    }
    int[] partners = numbers.find(columns.get(reference).pick(referring, size), size);
    rows.put(table, partners);
    keep(row -> partners[row] >= 0);
    return true;
  }

  private boolean filter(RexNode conjunct) {
    IntPredicate test = test(conjunct);
    if (test != null) {
      int[] own = requireNonNull(rows.get(tableOf.getInt(Expressions.fields(conjunct).nth(0))));
      keep(row -> test.test(own[row]));
    }
    return test != null;
  }

  private @Nullable IntPredicate test(RexNode conjunct) {
    ImmutableBitSet fields = Expressions.fields(conjunct);
    return fields.cardinality() == 1 ? test(conjunct, fields.nth(0)) : null;
  }

  /** A condition on one field as a test of its table's rows, if it is a plain one. */
  private @Nullable IntPredicate test(RexNode condition, int field) {
    Values column = columns.get(field);
    if (Expressions.fieldOf(condition) == field) {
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
    } else if (operands.isEmpty() || Expressions.fieldOf(operands.get(0)) != field) {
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
    int stride = 1 + count / SAMPLED_ROWS;
    for (int row = 0; row < count && seen.size() <= FEW_VALUES; row += stride) {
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
