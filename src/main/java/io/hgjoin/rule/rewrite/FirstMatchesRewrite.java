package io.hgjoin.rule.rewrite;

import io.hgjoin.join.message.Bridge;
import io.hgjoin.join.pattern.Port;
import io.hgjoin.operator.key.SortKey;
import io.hgjoin.plan.Pattern;
import io.hgjoin.rel.expression.Comparison;
import io.hgjoin.rel.pattern.SqlPattern;
import io.hgjoin.rel.relational.HgSort;
import io.hgjoin.rel.relational.HgWindow;
import io.hgjoin.rel.walk.HgFirstMatches;
import io.hgjoin.rule.gather.Estimation;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.rule.gather.Gathering;
import io.hgjoin.rule.gather.JoinTree;
import io.hgjoin.rule.gather.Remainder;
import io.hgjoin.rule.logical.Algebra;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Thins a join of two tables of which only the first k rows in some order are wanted, in all or in
 * each partition. Those are among the first k that each row of one table has, so only these are
 * made. The sort or the window stays above, and has little left to do.
 */
final class FirstMatchesRewrite {
  private static final int MOST = 128;

  private FirstMatchesRewrite() {}

  static @Nullable RelNode apply(RelNode rel, Function<Project, RelNode> vertex) {
    if (rel instanceof Sort sort
        && sort.fetch != null
        && !sort.getCollation().getKeys().isEmpty()) {
      long most = count(sort.fetch) + (sort.offset == null ? 0 : count(sort.offset));
      List<SortKey> order = HgSort.keys(sort.getCollation(), sort.getInput());
      RelNode thinned = thin(sort.getInput(), List.of(), order, most, vertex);
      return thinned == null
          ? null
          : Algebra.sort(thinned, sort.getCollation(), sort.offset, sort.fetch);
    } else if (rel instanceof Filter filter
        && filter.getInput() instanceof HgWindow window
        && window.spec().calls().size() == 1
        && window.spec().calls().get(0).function().getAggregation().getKind()
            == SqlKind.ROW_NUMBER) {
      RelNode input = window.getInput(0);
      long most = highest(filter.getCondition(), Algebra.width(input));
      RelNode thinned = thin(input, window.spec().partition(), window.spec().order(), most, vertex);
      return thinned == null
          ? null
          : Algebra.withInputs(filter, List.of(new HgWindow(thinned, window.spec())));
    }
    return null;
  }

  /** A literal's value, or else more than is worth it. */
  private static long count(RexNode number) {
    return Comparison.withoutWidening(number) instanceof RexLiteral literal
            && literal.getValue() instanceof BigDecimal value
            && SqlTypeUtil.isExactNumeric(literal.getType())
            && value.signum() >= 0
        ? value.min(BigDecimal.valueOf(MOST + 1)).setScale(0, RoundingMode.UP).longValue()
        : MOST + 1;
  }

  /** A bound on the values of a field that pass a condition. */
  private static long highest(RexNode condition, int field) {
    long most = MOST + 1;
    for (RexNode conjunct : RelOptUtil.conjunctions(condition)) {
      Comparison test = Comparison.of(conjunct);
      if (test != null
          && test.field() == field
          && test.constant() != null
          && Set.of(SqlKind.EQUALS, SqlKind.LESS_THAN, SqlKind.LESS_THAN_OR_EQUAL)
              .contains(test.kind())) {
        most = Math.min(most, count(test.constant()));
      }
    }
    return most;
  }

  private static @Nullable RelNode thin(
      RelNode rows,
      List<Integer> partition,
      List<SortKey> order,
      long most,
      Function<Project, RelNode> vertex) {
    JoinTree tree = new JoinTree();
    List<RexNode> fields = tree.add(rows);
    Gathering gathering = most < 1 || most > MOST ? null : Gathering.of(tree);
    if (gathering == null
        || tree.leaves().size() != 2
        || Bridge.of(gathering.edges(), List.of()) == null) {
      return null;
    }
    Remainder remainder = Remainder.of(gathering);
    List<Integer> ofOrder =
        order.stream().map(key -> tree.leafOf(fields.get(key.column()))).toList();
    List<Integer> ofPartition =
        partition.stream().map(key -> tree.leafOf(fields.get(key))).distinct().toList();
    if (!remainder.obstacles().isEmpty()
        || ofOrder.contains(-1)
        || ofPartition.contains(-1)
        || ofPartition.size() > 1
        || !order.stream()
            .allMatch(key -> Expressions.isPlain(fields.get(key.column()).getType()))) {
      return null;
    }
    List<List<SortKey>> orders = List.of(new ArrayList<>(), new ArrayList<>());
    for (SortKey key : order) {
      RexNode value = fields.get(key.column());
      Port port = gathering.port(tree.leafOf(value), value);
      orders.get(port.vertex()).add(key.at(port.column()));
    }
    gathering.keepColumns(fields);
    List<RelNode> vertices = gathering.vertices(vertex);
    SqlPattern pattern = Estimation.of(gathering, vertices);
    int fewer = pattern.pattern().matchedRows(0) <= pattern.pattern().matchedRows(1) ? 0 : 1;
    int partner = 1 - (ofPartition.isEmpty() ? fewer : ofPartition.get(0));
    if (!pays(pattern, partner, most)) {
      return null;
    }
    HgFirstMatches.Choice choice =
        new HgFirstMatches.Choice(partner, orders.get(partner), (int) most);
    return Rewriter.project(
        new HgFirstMatches(vertices, pattern, remainder.provisos(), choice),
        gathering.overColumns(fields),
        rows.getRowType());
  }

  /** Whether it spares most matches, and its lists of the best rows fit in memory. */
  private static boolean pays(SqlPattern sql, int partner, long most) {
    Pattern pattern = sql.pattern();
    double matches = pattern.rows(pattern.allEdges());
    double places = most * (pattern.size(0) + pattern.size(1));
    return matches > 2 * most * pattern.matchedRows(1 - partner)
        && 128 * matches > places
        && 4 * Integer.BYTES * places < sql.options().memory();
  }
}
