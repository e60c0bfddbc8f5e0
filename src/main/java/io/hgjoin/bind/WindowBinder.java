package io.hgjoin.bind;

import static io.hgjoin.rule.logical.Algebra.cast;
import static io.hgjoin.rule.logical.Algebra.fields;
import static io.hgjoin.rule.logical.Algebra.width;

import io.hgjoin.operator.key.SortKey;
import io.hgjoin.operator.window.Frame;
import io.hgjoin.rel.exec.ValueTypes;
import io.hgjoin.rel.relational.AggregateCalls;
import io.hgjoin.rel.relational.HgWindow;
import io.hgjoin.rule.logical.Algebra;
import io.hgjoin.rule.logical.ColumnList;
import io.hgjoin.sql.parser.GroupsLiteral;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLocalRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the window functions of one SELECT. Until their input is known, each is a local reference
 * to its place among them.
 */
final class WindowBinder {
  private final ColumnList columns = new ColumnList(List.of());

  /** Each function as a window of its own, over {@link #columns}. */
  private final List<HgWindow.Spec> functions = new ArrayList<>();

  private final Map<Integer, Integer> fieldOf = new HashMap<>();

  RexNode add(SqlCall over, ExpressionBinder expressions) {
    SqlValidator validator = expressions.getValidator();
    SqlWindow window = over.operand(1);
    SqlCall written = over.operand(0);
    RelDataType type = expressions.typeOf(over);
    List<Integer> partition =
        window.getPartitionList().stream()
            .map(key -> columns.placeOf(expressions.bind(key)))
            .toList();
    List<OrderItem> items =
        window.getOrderList().stream().map(key -> OrderItem.of(key, validator)).toList();
    List<SortKey> order = new ArrayList<>();
    for (OrderItem item : items) {
      RexNode key = expressions.bind(item.expression());
      order.add(
          new SortKey(
              columns.placeOf(key),
              ValueTypes.of(key.getType()),
              item.descending(),
              item.nullsFirst()));
    }
    AggregateCall call = AggregateSyntax.bind(written, type, expressions, columns);
    HgWindow.Spec function =
        new HgWindow.Spec(
            partition,
            order,
            List.of(
                new HgWindow.Call(
                    withTypedDefault(call, expressions), frame(window, items, expressions))));
    if (!functions.contains(function)) {
      functions.add(function);
    }
    return new RexLocalRef(functions.indexOf(function), type);
  }

  /** The first row in an order, of those that agree in some fields. It gains fields. */
  static RelNode firstOfEach(RelNode rows, List<Integer> keys, RelCollation order) {
    WindowBinder windows = new WindowBinder();
    RexBuilder rex = rows.getCluster().getRexBuilder();
    List<RexNode> fields = Algebra.fields(rows);
    AggregateCall number = AggregateCalls.of(SqlStdOperatorTable.ROW_NUMBER, List.of(), rows);
    windows.functions.add(
        new HgWindow.Spec(
            keys.stream().distinct().map(key -> windows.columns.placeOf(fields.get(key))).toList(),
            order.getFieldCollations().stream()
                .map(
                    key ->
                        new SortKey(
                            windows.columns.placeOf(fields.get(key.getFieldIndex())),
                            ValueTypes.of(fields.get(key.getFieldIndex()).getType()),
                            key.direction.isDescending(),
                            key.nullDirection == RelFieldCollation.NullDirection.FIRST))
                .toList(),
            List.of(new HgWindow.Call(number, Frame.UP_TO_PEERS))));
    RelNode numbered = windows.over(rows);
    RexNode isFirst =
        rex.makeCall(
            SqlStdOperatorTable.EQUALS,
            new RexLocalRef(0, number.getType()),
            rex.makeBigintLiteral(BigDecimal.ONE));
    return Algebra.filter(numbered, windows.resolve(List.of(isFirst)));
  }

  /** The default of LAG or LEAD gets the function's type. */
  private AggregateCall withTypedDefault(AggregateCall call, ExpressionBinder expressions) {
    SqlKind kind = call.getAggregation().getKind();
    if ((kind != SqlKind.LAG && kind != SqlKind.LEAD) || call.getArgList().size() < 3) {
      return call;
    }
    List<Integer> arguments = new ArrayList<>(call.getArgList());
    for (int i : List.of(0, 2)) {
      arguments.set(
          i,
          columns.placeOf(
              cast(
                  expressions.getRexBuilder(),
                  columns.expressions().get(arguments.get(i)),
                  call.getType())));
    }
    return call.withArgList(arguments);
  }

  private Frame frame(SqlWindow window, List<OrderItem> order, ExpressionBinder expressions) {
    if (window.getLowerBound() == null) {
      return Frame.UP_TO_PEERS;
    } else if (!window.isAllowPartial()) {
      throw new LeftToCalcite("DISALLOW PARTIAL");
    }
    Frame.Unit unit =
        GroupsLiteral.isIn(window)
            ? Frame.Unit.GROUPS
            : window.isRows() ? Frame.Unit.ROWS : Frame.Unit.RANGE;
    OrderItem ranged = unit == Frame.Unit.RANGE && !order.isEmpty() ? order.get(0) : null;
    Frame.Exclusion exclusion =
        switch (RexWindowExclusion.create(window.getExclude())) {
          case EXCLUDE_CURRENT_ROW -> Frame.Exclusion.CURRENT_ROW;
          case EXCLUDE_GROUP -> Frame.Exclusion.GROUP;
          case EXCLUDE_TIES -> Frame.Exclusion.TIES;
          default -> Frame.Exclusion.NO_OTHERS;
        };
    return new Frame(
        unit,
        bound(window.getLowerBound(), ranged, expressions),
        bound(window.getUpperBound(), ranged, expressions),
        exclusion);
  }

  /** A bound; under RANGE it is reckoned from the order's only key. */
  private Frame.Bound bound(
      @Nullable SqlNode written, @Nullable OrderItem ranged, ExpressionBinder expressions) {
    if (!(written instanceof SqlCall call)) {
      return new Frame.Bound(
          written == null || SqlWindow.isCurrentRow(written)
              ? Frame.Side.CURRENT_ROW
              : SqlWindow.isUnboundedPreceding(written)
                  ? Frame.Side.UNBOUNDED_PRECEDING
                  : Frame.Side.UNBOUNDED_FOLLOWING,
          -1);
    }
    boolean precedes = call.getKind() == SqlKind.PRECEDING;
    SqlNode value = call.operand(0);
    if (ranged != null) {
      SqlNode key = ranged.expression();
      if (SqlTypeUtil.isIntType(expressions.typeOf(key))) {
        key =
            SqlStdOperatorTable.CAST.createCall(
                key.getParserPosition(),
                key,
                SqlTypeUtil.convertTypeToSpec(
                    expressions.getTypeFactory().createSqlType(SqlTypeName.DECIMAL, 19, 0)));
      }
      value =
          (precedes == ranged.descending() ? SqlStdOperatorTable.PLUS : SqlStdOperatorTable.MINUS)
              .createCall(call.getParserPosition(), key, value);
      expressions.typeOf(value);
    }
    return new Frame.Bound(
        precedes ? Frame.Side.PRECEDING : Frame.Side.FOLLOWING,
        columns.placeOf(expressions.bind(value)));
  }

  /**
   * An input with the functions' columns added. Those that share their partitions and order share
   * an operator.
   */
  RelNode over(RelNode input) {
    if (functions.isEmpty()) {
      return input;
    }
    ColumnList all = new ColumnList(fields(input));
    List<Integer> places = columns.expressions().stream().map(all::placeOf).toList();
    Map<HgWindow.Spec, List<Integer>> shared = new LinkedHashMap<>();
    for (int i = 0; i < functions.size(); i++) {
      shared
          .computeIfAbsent(
              new HgWindow.Spec(functions.get(i).partition(), functions.get(i).order(), List.of()),
              unused -> new ArrayList<>())
          .add(i);
    }
    RelNode rel = all.over(input);
    for (Map.Entry<HgWindow.Spec, List<Integer>> window : shared.entrySet()) {
      List<HgWindow.Call> calls = new ArrayList<>();
      for (int function : window.getValue()) {
        fieldOf.put(function, width(rel) + calls.size());
        calls.addAll(functions.get(function).calls());
      }
      rel =
          new HgWindow(
              rel,
              new HgWindow.Spec(window.getKey().partition(), window.getKey().order(), calls)
                  .map(places::get));
    }
    return rel;
  }

  /** Expressions in which each function is its field of what {@link #over} gave. */
  List<RexNode> resolve(List<RexNode> expressions) {
    return new RexShuttle() {
      @Override
      public RexNode visitLocalRef(RexLocalRef ref) {
        return new RexInputRef(Objects.requireNonNull(fieldOf.get(ref.getIndex())), ref.getType());
      }
    }.apply(expressions);
  }
}
