package io.hgjoin.sql.function;

import static io.hgjoin.sql.function.Operand.LIMIT;
import static io.hgjoin.sql.function.Operand.NAME;
import static io.hgjoin.sql.function.Operand.NODE;
import static io.hgjoin.sql.function.Operand.TYPES;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.plan.PlannerOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.enumerable.NullPolicy;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.schema.ScalarFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.jspecify.annotations.Nullable;

/**
 * One of a graph's SQL functions, as its schema offers it. Threads may share it.
 *
 * <p>A name has one function with optional operands, never overloads: among overloads, Calcite
 * cannot infer the type of a {@code ?}.
 */
public final class GraphFunction implements ScalarFunction, ImplementableFunction {
  /** The functions. Each names its method of {@link Scalars} or of {@link PathScalars}. */
  public enum Kind {
    REACHES("reaches", SqlTypeName.BOOLEAN, 2, NODE, NODE, TYPES),
    LINKS_TO("linksTo", SqlTypeName.BOOLEAN, 2, NODE, NODE, TYPES),
    REACHES_WITHIN("reachesWithin", SqlTypeName.BOOLEAN, 3, NODE, NODE, LIMIT, TYPES),
    DISTANCE("distance", SqlTypeName.INTEGER, 2, NODE, NODE, TYPES),
    SHORTEST_PATH("shortestPath", SqlTypeName.ARRAY, 2, NODE, NODE, TYPES),
    NODE_OF("nodeOf", SqlTypeName.INTEGER, 1, NAME, NAME);

    private final String method;
    private final SqlTypeName result;
    private final int required;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Operand> operands;

    Kind(String method, SqlTypeName result, int required, Operand... operands) {
      this.method = method;
      this.result = result;
      this.required = required;
      this.operands = List.of(operands);
    }

    /** How it is called, such as {@code NODE_OF(name [, name])}. */
    public String usage() {
      StringBuilder usage = new StringBuilder(name()).append('(');
      for (int i = 0; i < operands.size(); i++) {
        String operand = (i == 0 ? "" : ", ") + operands.get(i).name().toLowerCase(Locale.ROOT);
        usage.append(i < required ? operand : " [" + operand + "]");
      }
      return usage.append(')').toString();
    }

    /** How many of the operands a call must give. */
    public int required() {
      return required;
    }

    public List<Operand> operands() {
      return operands;
    }

    /** Whether a call with so many operands is one for {@link PathScalars}. */
    private boolean needsRun(int operandCount) {
      return operandCount > 2 || this == DISTANCE || this == SHORTEST_PATH;
    }
  }

  private final Kind kind;
  private final Scalars scalars;
  private final PlannerOptions options;
  private final int siblings;

  private GraphFunction(Kind kind, Scalars scalars, PlannerOptions options, int siblings) {
    this.kind = kind;
    this.scalars = scalars;
    this.options = options;
    this.siblings = siblings;
  }

  /**
   * A graph's functions, one of each kind.
   *
   * @param siblings how many other graphs the root schema already holds; see {@link #getParameters}
   */
  public static List<GraphFunction> all(GraphIndex index, PlannerOptions options, int siblings) {
    Scalars scalars = Scalars.register(index, options.memory());
    return Arrays.stream(Kind.values())
        .map(kind -> new GraphFunction(kind, scalars, options, siblings))
        .toList();
  }

  /** The function that an expression calls, if it is a call to one of these. */
  public static @Nullable GraphFunction of(RexNode expression) {
    return expression instanceof RexCall call ? of(call.getOperator()) : null;
  }

  /** The function behind an operator, if it is one of these. */
  public static @Nullable GraphFunction of(SqlOperator operator) {
    return operator instanceof SqlUserDefinedFunction defined
            && defined.getFunction() instanceof GraphFunction function
        ? function
        : null;
  }

  /** Those of a call's operands that were written, without the stock driver's padding. */
  public List<RexNode> operands(RexCall call) {
    return call.getOperands().subList(0, countWritten(call.getOperator(), call.getOperands()));
  }

  /** The stock driver pads with DEFAULT, which constant folding may turn into an untyped NULL. */
  private int countWritten(SqlOperator operator, List<RexNode> operands) {
    int count = operands.size();
    while (count > kind.required && !(operator instanceof GraphOperator)) {
      RexNode last = operands.get(count - 1);
      boolean folded =
          RexUtil.isNullLiteral(last, true) && last.getType().getSqlTypeName() == SqlTypeName.ANY;
      if (!last.isA(SqlKind.DEFAULT) && !folded) {
        break;
      }
      count--;
    }
    return count;
  }

  public Kind kind() {
    return kind;
  }

  public GraphIndex index() {
    return scalars.index();
  }

  public PlannerOptions options() {
    return options;
  }

  /**
   * This function as an operator that checks its operands more closely than a schema can ask.
   *
   * @param name one by which a validator finds this graph's function again
   */
  public SqlOperator operator(SqlIdentifier name) {
    return new GraphOperator(name, this);
  }

  /**
   * The operands, and then an unusable one for each sibling graph. Calcite takes two calls for the
   * same when their names and operands agree, whatever their schemas, and would answer {@code
   * b.NODE_OF('x')} with {@code a.NODE_OF('x')}. The padding that it adds tells them apart.
   */
  @Override
  public List<FunctionParameter> getParameters() {
    List<Operand> operands = new ArrayList<>(kind.operands);
    operands.addAll(Collections.nCopies(siblings, NAME));
    List<FunctionParameter> parameters = new ArrayList<>();
    for (Operand each : operands) {
      parameters.add(new Parameter(parameters.size(), each, parameters.size() >= kind.required));
    }
    return parameters;
  }

  @Override
  public RelDataType getReturnType(RelDataTypeFactory factory) {
    RelDataType type =
        kind.result == SqlTypeName.ARRAY
            ? factory.createArrayType(factory.createSqlType(SqlTypeName.INTEGER), -1)
            : factory.createSqlType(kind.result);
    return factory.createTypeWithNullability(type, true);
  }

  @Override
  public CallImplementor getImplementor() {
    return RexImpTable.createImplementor(
        (translator, call, translated) -> {
          List<Expression> arguments = new ArrayList<>();
          List<RexNode> operands = call.getOperands().stream().map(translator::deref).toList();
          for (Expression operand :
              translated.subList(0, countWritten(call.getOperator(), operands))) {
            arguments.add(Expressions.convert_(Expressions.box(operand), Object.class));
          }
          Expression target =
              kind.needsRun(arguments.size())
                  ? Expressions.call(scalars.expression(), "paths", translator.getRoot())
                  : scalars.expression();
          return Expressions.call(target, kind.method, arguments);
        },
        NullPolicy.NONE,
        false);
  }

  private record Parameter(int ordinal, Operand operand, boolean optional)
      implements FunctionParameter {
    @Override
    public int getOrdinal() {
      return ordinal;
    }

    @Override
    public String getName() {
      return "arg" + ordinal;
    }

    @Override
    public RelDataType getType(RelDataTypeFactory factory) {
      return operand.type(factory);
    }

    @Override
    public boolean isOptional() {
      return optional;
    }
  }

  /** The searches that this graph's functions share in the run of a context. */
  public PathScalars paths(DataContext context) {
    return scalars.paths(context);
  }

  /** The function over its written operands, for the run of a context. */
  public Function<@Nullable Object[], @Nullable Object> evaluator(
      int operandCount, DataContext context) {
    if (!kind.needsRun(operandCount)) {
      return switch (kind) {
        case REACHES -> x -> scalars.reaches(x[0], x[1]);
        case LINKS_TO -> x -> scalars.linksTo(x[0], x[1]);
        default -> x -> x.length == 1 ? scalars.nodeOf(x[0]) : scalars.nodeOf(x[0], x[1]);
      };
    }
    PathScalars paths = paths(context);
    return switch (kind) {
      case REACHES -> x -> paths.reaches(x[0], x[1], x[2]);
      case LINKS_TO -> x -> paths.linksTo(x[0], x[1], x[2]);
      case REACHES_WITHIN ->
          x ->
              x.length == 3
                  ? paths.reachesWithin(x[0], x[1], x[2])
                  : paths.reachesWithin(x[0], x[1], x[2], x[3]);
      case DISTANCE ->
          x -> x.length == 2 ? paths.distance(x[0], x[1]) : paths.distance(x[0], x[1], x[2]);
      default ->
          x ->
              x.length == 2 ? paths.shortestPath(x[0], x[1]) : paths.shortestPath(x[0], x[1], x[2]);
    };
  }
}
