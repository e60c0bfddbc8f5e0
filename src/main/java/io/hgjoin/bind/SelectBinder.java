package io.hgjoin.bind;

import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.filter;
import static io.hgjoin.rule.logical.Algebra.oneRow;
import static io.hgjoin.rule.logical.Algebra.project;
import static io.hgjoin.rule.logical.Algebra.projectAs;
import static io.hgjoin.rule.logical.Algebra.sort;
import static io.hgjoin.rule.logical.Algebra.width;
import static java.util.Objects.requireNonNull;

import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rule.gather.Expressions;
import io.hgjoin.sql.Unsupported;
import io.hgjoin.sql.parser.DistinctOn;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Litmus;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Binds one SELECT, in the order in which SQL applies its clauses. */
final class SelectBinder {
  private final Binder binder;
  private final SqlValidator validator;
  private final SqlSelect select;
  private final Environment outer;

  SelectBinder(Binder binder, SqlSelect select, Environment outer) {
    this.binder = binder;
    this.validator = binder.validator();
    this.select = select;
    this.outer = outer;
  }

  RelNode bind() {
    if (select.isKeywordPresent(SqlSelectKeyword.STREAM)) {
      throw new LeftToCalcite("STREAM");
    }
    List<SqlValidatorNamespace> tables =
        requireNonNull(validator.getRawSelectScope(select)).getChildren();
    SqlNode from = select.getFrom();
    RelNode rel =
        from == null
            ? oneRow(binder.getCluster())
            : new FromBinder(binder, tables).bind(from, 0, outer);
    ExpressionBinder ofRows =
        new ExpressionBinder(
            binder,
            validator.getWhereScope(select),
            new Environment.Tables(tables, fields(rel), outer));
    rel = filter(rel, bindAll(select.getWhere(), ofRows));

    GroupBinder groups =
        validator.isAggregate(select) ? new GroupBinder(select, rel, ofRows) : null;
    WindowBinder windows = new WindowBinder();
    ExpressionBinder results = ofRows.after(groups, windows);
    List<SqlNode> items =
        new ArrayList<>(select.getSelectList().stream().map(SqlUtil::stripAs).toList());
    int shown = items.size();
    List<Integer> places = new ArrayList<>();
    RelCollation order = order(items, places);
    List<RexNode> columns = items.stream().map(results::bind).toList();
    List<RexNode> having = bindAll(select.getHaving(), ofRows.after(groups, null));
    List<RexNode> qualify = bindAll(select.getQualify(), results);

    rel = windows.over(filter(groups == null ? rel : groups.build(), having));
    rel = filter(rel, windows.resolve(qualify));
    columns = windows.resolve(columns);
    RelDataType type = binder.rowType(select, List.of(RexUtil.types(columns)));
    RelDataTypeFactory.Builder withKeys =
        binder.getCluster().getTypeFactory().builder().addAll(type.getFieldList());
    Util.skip(columns, shown)
        .forEach(key -> withKeys.add("$" + withKeys.getFieldCount(), key.getType()));
    rel = projectAs(rel, columns, withKeys.uniquify().build());
    if (select.isDistinct()) {
      for (int key = shown; key < items.size(); key++) {
        if (!followsFrom(columns.get(key), columns.subList(0, shown))) {
          throw Unsupported.at(
              items.get(key).getParserPosition(),
              "Expression '"
                  + items.get(key)
                  + "' is not in the select clause, which DISTINCT needs of an ORDER BY.");
        }
      }
      rel = AggregateCalls.aggregate(rel, ImmutableBitSet.range(width(rel)), List.of());
    }
    if (DistinctOn.keyCount(select) > 0) {
      rel = WindowBinder.firstOfEach(rel, Util.last(places, DistinctOn.keyCount(select)), order);
    }
    rel = sort(rel, order, count(select.getOffset()), count(select.getFetch()));
    return project(rel, fields(rel, 0, shown));
  }

  private static boolean followsFrom(RexNode key, List<RexNode> shown) {
    return shown.contains(key)
        || (key instanceof RexCall call
            ? call.operands.stream().allMatch(operand -> followsFrom(operand, shown))
            : Expressions.fields(key).isEmpty());
  }

  private static List<RexNode> bindAll(@Nullable SqlNode condition, ExpressionBinder expressions) {
    return condition == null ? List.of() : List.of(expressions.bind(condition));
  }

  private @Nullable RexNode count(@Nullable SqlNode count) {
    return count == null ? null : binder.plain().convertExpression(count);
  }

  /**
   * The ORDER BY, by places among the items. It adds those of its keys that the select list lacks,
   * and notes the place of every key.
   */
  private RelCollation order(List<SqlNode> items, List<Integer> places) {
    Map<Integer, RelFieldCollation> keys = new LinkedHashMap<>();
    for (SqlNode written : Objects.requireNonNullElse(select.getOrderList(), SqlNodeList.EMPTY)) {
      OrderItem item = OrderItem.of(written, validator);
      SqlNode key = validator.expandOrderExpr(select, item.expression());
      int place = SqlUtil.indexOfDeep(items, key, Litmus.IGNORE);
      if (place < 0) {
        place = items.size();
        items.add(key);
      }
      places.add(place);
      keys.putIfAbsent(place, item.at(place));
    }
    return RelCollations.of(List.copyOf(keys.values()));
  }
}
