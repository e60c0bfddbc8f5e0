package io.hgjoin.prepare;

import io.hgjoin.adapter.GraphSchema;
import io.hgjoin.bind.Binder;
import io.hgjoin.plan.PlannerOptions;
import io.hgjoin.prepare.expand.FunctionAliases;
import io.hgjoin.prepare.expand.ShortForms;
import io.hgjoin.prepare.names.Speller;
import io.hgjoin.prepare.names.Spelling;
import io.hgjoin.prepare.validate.StatementException;
import io.hgjoin.prepare.validate.Validator;
import io.hgjoin.rel.HgToEnumerableConverter;
import io.hgjoin.rel.exec.Cancellable;
import io.hgjoin.rule.HgJoinPrograms;
import io.hgjoin.rule.lower.Lowering;
import io.hgjoin.sql.InternalFault;
import io.hgjoin.sql.function.GraphFunction;
import io.hgjoin.sql.parser.RefreshGraph;
import io.hgjoin.sql.parser.ShortExplain;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.prepare.CalcitePrepareImpl;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.RepeatUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlExplainFormat;
import org.apache.calcite.sql.SqlExplainLevel;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql2rel.ConvertToChecked;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.tools.Program;
import org.apache.calcite.util.Holder;
import org.jspecify.annotations.Nullable;

/** The steps from a parsed statement to its compiled plan, where ours differ from Calcite's. */
final class PreparingStatement extends CalcitePrepareImpl.CalcitePreparingStmt {
  private final Speller speller;
  private final Attempt attempt;
  private final TypeParameters types;
  private Set<Integer> nodeParameters = Set.of();
  private boolean shareable = true;
  private boolean explainsInRows;
  private boolean analyzes;
  private boolean refreshes;
  private @Nullable BatchPlan batches;

  PreparingStatement(
      CalcitePrepareImpl prepare,
      CalcitePrepare.Context context,
      CalciteCatalogReader catalog,
      EnumerableRel.Prefer prefer,
      RelOptCluster cluster,
      Speller speller,
      Attempt attempt,
      TypeParameters types) {
    super(
        prepare,
        context,
        catalog,
        context.getTypeFactory(),
        context.getRootSchema(),
        prefer,
        cluster,
        EnumerableConvention.INSTANCE,
        types);
    this.speller = speller;
    this.attempt = attempt;
    this.types = types;
  }

  Plan toPlan(CalcitePrepare.CalciteSignature<Object> compiled) {
    Replanning replanning = types.found().isEmpty() ? null : new Replanning(types.found());
    return new Plan(compiled, batches, nodeParameters, shareable, replanning, refreshes);
  }

  @Override
  public PreparedResult prepareSql(
      SqlNode statement,
      SqlNode original,
      Class<?> runtimeContext,
      SqlValidator validator,
      boolean needsValidation) {
    SqlNode query = statement instanceof SqlExplain explain ? explain.getExplicandum() : statement;
    if (query.isA(SqlKind.DML) || query.getKind() == SqlKind.PROCEDURE_CALL) {
      throw StatementException.readOnly();
    }
    if (!query.isA(SqlKind.QUERY)) {
      throw StatementException.at(
          query.getParserPosition(),
          "this is no query. Start with SELECT, VALUES, WITH or EXPLAIN.");
    }
    refreshes = statement instanceof RefreshGraph;
    FunctionAliases.add(query);
    new ShortForms((CalciteCatalogReader) catalogReader, speller).expand(query);
    new Spelling((CalciteCatalogReader) catalogReader, speller).mend(query);
    nodeParameters = ((Validator) validator).nodeParameters();
    explainsInRows = statement instanceof ShortExplain;
    analyzes = ShortExplain.analyzes(statement);
    Supplier<PreparedResult> planning =
        () -> super.prepareSql(statement, original, runtimeContext, validator, needsValidation);
    SqlCall rare = RareConstructs.firstIn(query);
    return rare != null
        ? InternalFault.guard(rare, planning)
        : InternalFault.guard(
            query.getParserPosition(),
            attempt.byCalcite()
                ? "A statement that has " + attempt.calciteOnly()
                : "This statement",
            "could not be planned in this form.",
            planning);
  }

  /** Our program trims later. Here it would leave sub-queries with the row types from before. */
  @Override
  protected RelRoot trimUnusedFields(RelRoot root) {
    return root;
  }

  @Override
  protected SqlValidator createSqlValidator(
      CatalogReader reader, UnaryOperator<SqlValidator.Config> transform) {
    return new Validator(
        context,
        (CalciteCatalogReader) reader,
        transform,
        attempt.recursiveTypes(),
        attempt.calciteOnly());
  }

  /** The first step on Calcite's algebra: here, integer arithmetic is made to throw on overflow. */
  @Override
  public RelNode flattenTypes(RelNode root, boolean restructure) {
    return attempt.byCalcite() ? new ConvertToChecked(rexBuilder, true).visit(root) : root;
  }

  @Override
  protected Program getProgram() {
    if (attempt.byCalcite()) {
      return Objects.requireNonNullElseGet(hookedProgram(), HgJoinPrograms::standard);
    }
    return (volcano, rel, traits, views, lattices) ->
        new HgToEnumerableConverter(
            Lowering.plan(rel, context.config().forceDecorrelate()),
            options(context.getRootSchema()));
  }

  /** The program that a caller has put in the place of ours, if any. */
  static @Nullable Program hookedProgram() {
    Holder<@Nullable Program> chosen = Holder.empty();
    Hook.PROGRAM.run(chosen);
    return chosen.get();
  }

  /** Those of the connection's own graph. */
  private static PlannerOptions options(CalciteSchema root) {
    CalciteSchema own = root.getSubSchema(GraphSchema.INDEX_SCHEMA, true);
    return Stream.ofNullable(own)
        .flatMap(schema -> schema.getFunctions(GraphFunction.Kind.REACHES.name(), true).stream())
        .flatMap(
            function ->
                function instanceof GraphFunction ours ? Stream.of(ours.options()) : Stream.empty())
        .findFirst()
        .orElseGet(() -> PlannerOptions.parse(Map.of()));
  }

  @Override
  protected SqlToRelConverter getSqlToRelConverter(
      SqlValidator validator, CatalogReader catalog, SqlToRelConverter.Config config) {
    SqlToRelConverter calcite = super.getSqlToRelConverter(validator, catalog, config);
    return attempt.byCalcite()
        ? calcite
        : new Binder(this, validator, catalog, calcite.getCluster(), convertletTable, config);
  }

  /** Each program does this itself, later. */
  @Override
  protected RelNode decorrelate(SqlToRelConverter converter, SqlNode query, RelNode root) {
    return root;
  }

  @Override
  protected PreparedResult implement(RelRoot root) {
    shareable = !isRecursive(root.rel);
    RelRoot checked = root.withRel(CheckedSums.in(root.rel));
    batches = BatchPlan.of(checked, context.config().conformance());
    if (batches == null) {
      return super.implement(checked.withRel(new Cancellable(checked.rel)));
    }
    Hook.PLAN_BEFORE_IMPLEMENTATION.run(checked);
    return new BatchedResult(
        batches,
        checked,
        Objects.requireNonNull(parameterRowType),
        Objects.requireNonNull(fieldOrigins));
  }

  @Override
  protected PreparedResult createPreparedExplanation(
      @Nullable RelDataType resultType,
      RelDataType parameters,
      @Nullable RelRoot root,
      SqlExplainFormat format,
      SqlExplainLevel level) {
    if (!explainsInRows || root == null) {
      return super.createPreparedExplanation(resultType, parameters, root, format, level);
    }
    // An analysis asks the plan's cluster for its estimates, which only one thread may do.
    shareable = !analyzes;
    return new Explanation(root, parameters, context.config().conformance(), analyzes);
  }

  private static boolean isRecursive(RelNode rel) {
    return rel instanceof RepeatUnion
        || rel.getInputs().stream().anyMatch(PreparingStatement::isRecursive);
  }
}
