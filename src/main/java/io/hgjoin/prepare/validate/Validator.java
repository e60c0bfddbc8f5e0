package io.hgjoin.prepare.validate;

import static java.util.Objects.requireNonNull;

import io.hgjoin.bind.RecursiveQueries;
import io.hgjoin.sql.InternalFault;
import io.hgjoin.sql.Unsupported;
import io.hgjoin.sql.function.GraphFunction;
import io.hgjoin.sql.function.Operand;
import io.hgjoin.sql.parser.DistinctOn;
import io.hgjoin.sql.parser.SyntaxTrees;
import io.hgjoin.sql.postgres.Adaptation;
import io.hgjoin.sql.postgres.Computed;
import io.hgjoin.sql.postgres.PostgresOperators;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionConfigImpl;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.prepare.CalciteSqlValidator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.AggregatingSelectScope;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Litmus;
import org.apache.calcite.util.NlsString;
import org.jspecify.annotations.Nullable;

/** Calcite's validator with our dialect and operators. It validates one statement. */
public final class Validator extends CalciteSqlValidator {
  private static final Set<SqlKind> KEY_LISTS =
      Set.of(
          SqlKind.ROLLUP,
          SqlKind.CUBE,
          SqlKind.GROUPING_SETS,
          SqlKind.GROUP_BY_DISTINCT,
          SqlKind.ROW);

  private final RecursiveTypes recursiveTypes;

  /** What makes Calcite convert the statement, and not our binder; else null. */
  private final @Nullable String calciteOnly;

  private final Set<Integer> nodeParameters = new HashSet<>();

  public Validator(
      CalcitePrepare.Context context,
      CalciteCatalogReader catalog,
      UnaryOperator<Config> transform,
      RecursiveTypes recursiveTypes,
      @Nullable String calciteOnly) {

    super(
        operators(context, catalog, calciteOnly == null),
        catalog,
        context.getTypeFactory(),
        transform.apply(config(context.config())));
    this.recursiveTypes = recursiveTypes;
    this.calciteOnly = calciteOnly;
  }

  private static SqlOperatorTable operators(
      CalcitePrepare.Context context, CalciteCatalogReader catalog, boolean replaces) {
    CalciteConnectionConfig caseBlind =
        ((CalciteConnectionConfigImpl) context.config())
            .set(CalciteConnectionProperty.CASE_SENSITIVE, "false");
    List<String> schema = catalog.getSchemaPaths().get(0);
    return new Operators(
        SqlOperatorTables.chain(
            caseBlind.fun(SqlOperatorTable.class, SqlStdOperatorTable.instance()),
            new CalciteCatalogReader(
                catalog.getRootSchema(), schema, context.getTypeFactory(), caseBlind)),
        replaces);
  }

  private static Config config(CalciteConnectionConfig connection) {
    return Config.DEFAULT
        .withLenientOperatorLookup(connection.lenientOperatorLookup())
        .withConformance(Conformance.or(connection.conformance()))
        .withDefaultNullCollation(connection.defaultNullCollation())
        .withTypeCoercionEnabled(connection.typeCoercion())
        .withIdentifierExpansion(true);
  }

  /** The parameters, counted from 0, that stand where a function needs a node. */
  public Set<Integer> nodeParameters() {
    return nodeParameters;
  }

  /** Calcite later asks for the type of the statement as it was, even of one that it rewrote. */
  @Override
  public SqlNode validate(SqlNode statement) {
    RecursiveQueries.normalize(statement);
    NamedWindows.inline(statement);
    SqlNode validated = super.validate(statement);
    setValidatedNodeType(statement, getValidatedNodeType(validated));
    return validated;
  }

  /** Drops the character set of a literal such as {@code U&'x'}, which would match no column's. */
  @Override
  protected @Nullable SqlNode performUnconditionalRewrites(
      @Nullable SqlNode node, boolean underFrom) {
    if (node instanceof SqlCharStringLiteral literal
        && literal.getValueAs(NlsString.class).getCharsetName() != null) {
      return SqlLiteral.createCharString(
          literal.getValueAs(String.class), literal.getParserPosition());
    }
    if (node instanceof SqlCall array && array.getKind() == SqlKind.ARRAY_QUERY_CONSTRUCTOR) {
      array.setOperand(0, performUnconditionalRewrites(array.operand(0), false));
      return PlainSelects.inArray(array);
    } else if (node instanceof SqlOrderBy ordered
        && ordered.query.isA(Set.of(SqlKind.EXPLICIT_TABLE, SqlKind.ORDER_BY))) {
      return performUnconditionalRewrites(PlainSelects.ordered(ordered), underFrom);
    } else if (node instanceof SqlOrderBy ordered) {
      SqlNode query = super.performUnconditionalRewrites(DistinctOn.merge(ordered), underFrom);
      PlainSelects.inOrder(query);
      return query;
    } else if (node instanceof SqlSelect select
        && calciteOnly != null
        && DistinctOn.keyCount(select) > 0) {
      throw besideCalcite("DISTINCT ON", select);
    } else if (node instanceof SqlBasicCall function
        && function.getOperator() instanceof SqlFunction) {
      SqlNode synonym = borrow(function);
      if (synonym != null) {
        return performUnconditionalRewrites(synonym, underFrom);
      }
    }
    if (node instanceof SqlBasicCall over
        && over.getKind() == SqlKind.OVER
        && calciteOnly != null) {
      SqlCall resolved =
          (SqlCall) requireNonNull(super.performUnconditionalRewrites(over, underFrom));
      CalciteWindows.check(resolved, calciteOnly);
      return resolved;
    } else if (node instanceof SqlBasicCall call && calciteOnly == null) {
      return super.performUnconditionalRewrites(OwnAggregates.rewrite(call), underFrom);
    }
    return super.performUnconditionalRewrites(node, underFrom);
  }

  /**
   * Gives a call of a function that the connection lacks PostgreSQL's. Returns the call that is to
   * take its place, if there is one.
   */
  private @Nullable SqlNode borrow(SqlBasicCall call) {
    SqlIdentifier name = call.getOperator().getNameAsId();
    SqlNode synonym = PostgresOperators.synonym(call);
    SqlOperator ours = PostgresOperators.named(call.getOperator().getName());
    if (!name.isSimple() || (synonym == null && !(ours instanceof Computed))) {
      return null;
    }
    List<SqlOperator> found = new ArrayList<>();
    getOperatorTable()
        .lookupOperatorOverloads(
            name, null, SqlSyntax.FUNCTION, found, getCatalogReader().nameMatcher());
    if (found.isEmpty() && synonym == null) {
      throw besideCalcite(name.getSimple(), call);
    } else if (ours != null && found.contains(ours)) {
      call.setOperator(ours);
    }
    return found.isEmpty() ? synonym : null;
  }

  private RuntimeException besideCalcite(String construct, SqlNode place) {
    return Unsupported.at(
        place.getParserPosition(),
        construct + " is not supported in a statement that has " + calciteOnly + ".");
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode expression) {
    if (!(expression instanceof SqlCall call) || getValidatedNodeTypeIfKnown(call) != null) {
      return super.deriveType(scope, expression);
    }
    return InternalFault.guard(
        call,
        () -> {
          if (calciteOnly == null) {
            new Adaptation(this, scope).apply(call);
          }
          return super.deriveType(scope, call);
        });
  }

  /** Calcite asks this for a type's name too. One that a model defines comes first. */
  @Override
  public RelDataType getValidatedNodeType(SqlNode node) {
    RelDataType named =
        node instanceof SqlIdentifier name
                && name.isSimple()
                && getValidatedNodeTypeIfKnown(node) == null
            ? PostgresOperators.type(name.getSimple(), typeFactory)
            : null;
    return named != null ? named : super.getValidatedNodeType(node);
  }

  @Override
  public void validateCall(SqlCall call, SqlValidatorScope scope) {
    super.validateCall(call, scope);
    if (call.getKind() == SqlKind.AVG) {
      widenMean(call, scope);
    }
    noteNodeParameters(call);
  }

  /** Calcite lists them as they stand in the tree, where a limit comes before the edge types. */
  @Override
  public RelDataType getParameterRowType(SqlNode query) {
    Map<Integer, RelDataType> types = new TreeMap<>();
    query.accept(
        new SqlShuttle() {
          @Override
          public SqlNode visit(SqlDynamicParam mark) {
            types.put(mark.getIndex(), getValidatedNodeType(mark));
            return mark;
          }
        });
    RelDataTypeFactory.Builder row = typeFactory.builder();
    types.forEach((index, type) -> row.add("?" + index, type));
    return row.build();
  }

  /** Calcite takes a mean from a SUM, which for BIGINTs can overflow where the mean does not. */
  private void widenMean(SqlCall mean, SqlValidatorScope scope) {
    SqlNode operand = mean.operand(0);
    if (mean.getFunctionQuantifier() == null
        && deriveType(scope, operand).getSqlTypeName() == SqlTypeName.BIGINT) {
      SqlNode wide = SqlTypeUtil.convertTypeToSpec(typeFactory.createSqlType(SqlTypeName.DOUBLE));
      SqlNode cast =
          SqlStdOperatorTable.CAST.createCall(operand.getParserPosition(), operand, wide);
      deriveType(scope, cast);
      mean.setOperand(0, cast);
    }
  }

  private void noteNodeParameters(SqlCall call) {
    GraphFunction function = GraphFunction.of(call.getOperator());
    if (function != null) {
      List<Operand> operands = function.kind().operands();
      for (int i = 0; i < Math.min(call.operandCount(), operands.size()); i++) {
        if (operands.get(i) == Operand.NODE && call.operand(i) instanceof SqlDynamicParam mark) {
          nodeParameters.add(mark.getIndex());
        }
      }
    }
  }

  @Override
  public void validateWithItem(SqlWithItem item) {
    if (!item.recursive.booleanValue()) {
      super.validateWithItem(item);
      return;
    }
    SqlCall union = RecursiveQueries.union(item);
    SqlNode seed = union.operand(0);
    RelDataType type = recursiveTypes.of(item, getValidatedNodeType(seed), typeFactory);
    requireNonNull(getNamespace(seed)).setType(type);
    setValidatedNodeType(seed, type);
    super.validateWithItem(item);
    recursiveTypes.check(item, getValidatedNodeType(union), typeFactory);
  }

  /**
   * For what is no key, Calcite asks this only to check that it is grouped, and then refuses an
   * outer query's columns and much else. Our binder has a check of its own, so Calcite's is given a
   * constant.
   */
  @Override
  public SqlNode expand(SqlNode expression, SqlValidatorScope scope) {
    if (calciteOnly == null
        && scope instanceof AggregatingSelectScope grouped
        && !isKey(expression, grouped.getNode().getGroup())) {
      return SqlLiteral.createBoolean(true, expression.getParserPosition());
    }
    return super.expand(expression, scope);
  }

  private static boolean isKey(SqlNode expression, @Nullable SqlNode keys) {
    boolean isList = keys instanceof SqlNodeList || (keys != null && keys.isA(KEY_LISTS));
    return expression.equalsDeep(keys, Litmus.IGNORE)
        || (isList && SyntaxTrees.children(keys).stream().anyMatch(key -> isKey(expression, key)));
  }
}
