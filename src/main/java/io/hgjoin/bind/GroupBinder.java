package io.hgjoin.bind;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.nullable;
import static io.hgjoin.rule.logical.Algebra.projectAs;
import static io.hgjoin.rule.logical.Algebra.rex;
import static io.hgjoin.rule.logical.Algebra.types;

import io.hgjoin.rel.nested.OuterValue;
import io.hgjoin.rel.nested.SubQuery;
import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rule.logical.ColumnList;
import io.hgjoin.rule.logical.GroupingSets;
import io.hgjoin.sql.Unsupported;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.AggregatingSelectScope;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/**
 * Binds the grouping of one SELECT. Its rows are the keys, and then the aggregates in the order in
 * which the later clauses ask for them. Several grouping sets become the UNION ALL of one aggregate
 * each.
 */
final class GroupBinder implements Environment {
  private final RelNode input;
  private final ExpressionBinder ofRows;
  private final List<SqlNode> keys;
  private final List<ImmutableBitSet> sets;
  private final ColumnList columns;
  private final List<AggregateCall> calls = new ArrayList<>();
  private final List<RelDataType> types = new ArrayList<>();

  GroupBinder(SqlSelect select, RelNode input, ExpressionBinder ofRows) {
    this.input = input;
    this.ofRows = ofRows;
    AggregatingSelectScope.Resolved resolved =
        ((AggregatingSelectScope) ofRows.getValidator().getSelectScope(select)).resolved.get();
    if (resolved.groupExprList.stream()
        .anyMatch(key -> key instanceof SqlCall call && call.getOperator().isGroup())) {
      throw new LeftToCalcite("a grouping by time");
    }
    keys = resolved.groupExprList;
    sets = resolved.groupSets.asList();
    columns = new ColumnList(keys.stream().map(ofRows::bind).toList());
    for (RexNode key : columns.expressions()) {
      types.add(
          nullable(
              input.getCluster(),
              key.getType(),
              key.getType().isNullable() || !ImmutableBitSet.allContain(sets, types.size())));
    }
  }

  @Override
  public RexNode column(SqlValidatorNamespace table, int field, SqlIdentifier name) {
    RexNode column = ofRows.environment().column(table, field, name);
    int key = columns.expressions().subList(0, keys.size()).indexOf(column);
    if (key < 0 && column instanceof RexInputRef) {
      throw Unsupported.at(
          name.getParserPosition(),
          "Expression '"
              + ((SqlValidatorImpl) ofRows.getValidator()).getOriginal(name)
              + "' is not being grouped.");
    }
    return key < 0 ? column : field(key);
  }

  private RexNode field(int field) {
    return new RexInputRef(field, types.get(field));
  }

  /** The field that holds an expression, if that is a key or an aggregate. */
  @Nullable RexNode find(SqlNode expression) {
    int key = expression instanceof SqlIdentifier ? -1 : keyOf(expression);
    if (key >= 0) {
      return field(key);
    }
    return expression instanceof SqlCall call && AggregateSyntax.isAggregate(call)
        ? aggregate(call)
        : null;
  }

  private RexNode aggregate(SqlCall written) {
    RelDataType validated = ofRows.typeOf(written);
    AggregateCall call = AggregateSyntax.bind(written, validated, ofRows, columns);
    List<RexNode> arguments = call.getArgList().stream().map(columns.expressions()::get).toList();
    if (!isGrouping(call)
        && SubQuery.callsIn(arguments).isEmpty()
        && arguments.stream().anyMatch(OuterValue::occursIn)
        && RelOptUtil.InputFinder.bits(arguments, null).isEmpty()) {
      throw Unsupported.at(
          written.getParserPosition(),
          "An aggregate of only an outer query's columns is not supported in a sub-query. Compute it in that query.");
    }
    if (isGrouping(call) && call.getArgList().stream().anyMatch(column -> column >= keys.size())) {
      throw Unsupported.at(
          written.getParserPosition(),
          "Argument to GROUPING operator must be a grouped expression.");
    } else if (!isGrouping(call)) {
      call = AggregateCalls.retype(call, columns.over(input), sets.contains(ImmutableBitSet.of()));
    }
    int place = calls.stream().map(GroupBinder::digest).toList().indexOf(digest(call));
    if (place < 0) {
      place = calls.size();
      calls.add(call);
      types.add(call.getType());
    }
    return field(keys.size() + place);
  }

  /** A literal stands for a key only where it is the very node that GROUP BY refers to. */
  private int keyOf(SqlNode expression) {
    return expression instanceof SqlLiteral
        ? keys.indexOf(expression)
        : SqlUtil.indexOfDeep(keys, expression, Litmus.IGNORE);
  }

  private static String digest(AggregateCall call) {
    return call
        + " "
        + call.ignoreNulls()
        + call.getCollation().getFieldCollations().stream().map(key -> key.nullDirection).toList();
  }

  private static boolean isGrouping(AggregateCall call) {
    return call.getAggregation().getKind() == SqlKind.GROUPING
        || call.getAggregation().getKind() == SqlKind.GROUP_ID;
  }

  RelNode build() {
    RelNode rows = columns.over(input);
    RelDataType type =
        input
            .getCluster()
            .getTypeFactory()
            .createStructType(
                types,
                IntStream.range(0, types.size())
                    .mapToObj(
                        field ->
                            field < keys.size()
                                ? rows.getRowType().getFieldNames().get(field)
                                : "$" + field)
                    .toList());
    List<RelNode> groups =
        GroupingSets.of(rows, sets, calls.stream().filter(call -> !isGrouping(call)).toList());
    List<RelNode> branches =
        IntStream.range(0, sets.size())
            .mapToObj(set -> branch(groups.get(set), set, type))
            .toList();
    return branches.size() == 1 ? branches.get(0) : LogicalUnion.create(branches, true);
  }

  private RelNode branch(RelNode groups, int number, RelDataType type) {
    ImmutableBitSet set = sets.get(number);
    List<RexNode> fields = fields(groups);
    List<RexNode> results = new ArrayList<>();
    for (int key = 0; key < keys.size(); key++) {
      results.add(
          set.get(key)
              ? fields.get(set.indexOf(key))
              : rex(groups).makeNullLiteral(types.get(key)));
    }
    int next = set.cardinality();
    for (AggregateCall call : calls) {
      long bits = call.getArgList().isEmpty() ? number - sets.indexOf(set) : 0;
      for (int key : call.getArgList()) {
        bits = 2 * bits + (set.get(key) ? 0 : 1);
      }
      results.add(
          isGrouping(call)
              ? rex(groups).makeBigintLiteral(BigDecimal.valueOf(bits))
              : fields.get(next++));
    }
    return results.isEmpty() ? groups : projectAs(groups, results, type);
  }
}
