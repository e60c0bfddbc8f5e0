package io.hgjoin.prepare;

import com.google.common.base.Throwables;
import io.hgjoin.bind.LeftToCalcite;
import io.hgjoin.graph.HgJoinException;
import io.hgjoin.prepare.names.Speller;
import io.hgjoin.prepare.validate.Conformance;
import io.hgjoin.prepare.validate.RecursiveTypes;
import io.hgjoin.prepare.validate.StatementException;
import io.hgjoin.prepare.validate.SyntaxErrors;
import io.hgjoin.sql.HgJoinParser;
import io.hgjoin.sql.function.Checkpoint;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.Context;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptCostFactory;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.prepare.CalcitePrepareImpl;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.lookup.LikePattern;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.util.CancelFlag;
import org.jspecify.annotations.Nullable;

/** Prepares one statement, with our parser, names, operators and rules. Not thread-safe. */
public final class HgJoinPrepare extends CalcitePrepareImpl {
  private final Speller speller;
  private final AtomicBoolean cancelFlag;
  private Map<Integer, Object> edgeTypes = Map.of();
  private SqlParser.Config parsing = parserConfig();
  private @Nullable PreparingStatement statement;
  private Attempt attempt =
      new Attempt(
          PreparingStatement.hookedProgram() == null ? null : "a program of its own",
          new RecursiveTypes());

  /**
   * @param anyCase whether unquoted names match in any letter case
   * @param cancelFlag stops the planner once it is raised
   */
  public HgJoinPrepare(boolean anyCase, AtomicBoolean cancelFlag) {
    this.speller = new Speller(anyCase);
    this.cancelFlag = cancelFlag;
  }

  /**
   * Plans a statement; where the fault is in its text, throws a {@link StatementException}.
   *
   * @param types the values of the parameters that stand for edge types, where they are known
   */
  public Plan plan(Context context, String sql, Map<Integer, Object> types) {
    edgeTypes = types;
    Dummy.push(context);
    try {
      CalciteSignature<Object> compiled = compile(context, sql);
      // A planner that was stopped hands back a poor plan, which must not be kept.
      Checkpoint.poll(cancelFlag);
      return statement == null
          ? new Plan(compiled, null, Set.of(), true, null, false)
          : statement.toPlan(compiled);
    } catch (RuntimeException e) {
      if (e.getCause() instanceof SqlParseException syntax) {
        throw new SyntaxErrors(sql, parsing, word -> isName(word, context)).explain(syntax);
      }
      // Calcite's convertlets wrap what their operands throw.
      for (Throwable cause : Throwables.getCausalChain(e)) {
        if (cause instanceof CalciteContextException placed) {
          throw explain(placed);
        }
      }
      throw e;
    } finally {
      Dummy.pop(context);
    }
  }

  private CalciteSignature<Object> compile(Context context, String sql) {
    try {
      return prepareSql(context, Query.of(sql), Object[].class, -1);
    } catch (RuntimeException e) {
      Throwable cause = Throwables.getRootCause(e);
      if (cause instanceof LeftToCalcite) {
        attempt = new Attempt(cause.getMessage(), attempt.recursiveTypes());
      } else if (!(cause instanceof RecursiveTypes.Widened)) {
        throw e;
      }
      return compile(context, sql);
    }
  }

  private StatementException explain(CalciteContextException e) {
    Throwable cause = e.getCause() == null ? e : e.getCause();
    String message = String.valueOf(cause.getMessage());
    if (!(cause instanceof HgJoinException)) {
      message = message.replaceAll("\\s*\n\\s*", " ").replaceFirst("(?<![.?])$", ".");
      message += message.endsWith("?") ? "" : speller.hint(e.getPosLine(), e.getPosColumn());
    }
    StatementException explained = StatementException.at(e.getPosLine(), e.getPosColumn(), message);
    explained.addSuppressed(e);
    return explained;
  }

  /** Whether a table of the default schema, or a column of one, has this name in some case. */
  private static boolean isName(String word, Context context) {
    List<String> path = context.getDefaultSchemaPath();
    CalciteSchema root = context.getRootSchema();
    CalciteSchema schema = path.isEmpty() ? root : root.getSubSchema(path.get(0), true);
    if (schema == null) {
      return false;
    }
    for (String name : schema.getTableNames(LikePattern.any())) {
      Table table = schema.plus().tables().get(name);
      if (name.equalsIgnoreCase(word)
          || (table != null
              && table.getRowType(context.getTypeFactory()).getField(word, false, false) != null)) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected SqlParser.Config parserConfig() {
    return SqlParser.config().withParserFactory(HgJoinParser.FOR_OUR_DRIVER);
  }

  @Override
  protected SqlParser createParser(String sql, SqlParser.Config config) {
    parsing =
        config
            .withConformance(Conformance.or(config.conformance()))
            .withIdentifierMaxLength(Integer.MAX_VALUE);
    return SqlParser.create(sql, parsing);
  }

  @Override
  public void executeDdl(Context context, SqlNode node) {
    throw StatementException.readOnly();
  }

  @Override
  protected RelOptPlanner createPlanner(
      Context context,
      org.apache.calcite.plan.@Nullable Context outer,
      @Nullable RelOptCostFactory costs) {
    var stoppable = Contexts.of(context.config(), new CancelFlag(cancelFlag));
    if (attempt.byCalcite() || outer != null || costs != null) {
      return super.createPlanner(context, outer != null ? outer : stoppable, costs);
    }
    RelOptPlanner planner = new LazyPlanner(stoppable, context.config());
    Hook.PLANNER.run(planner);
    return planner;
  }

  @Override
  protected RelOptCluster createCluster(RelOptPlanner planner, RexBuilder builder) {
    RelOptCluster cluster = super.createCluster(planner, builder);
    if (!attempt.byCalcite()) {
      cluster.setMetadataQuerySupplier(MetadataDispatch.INSTANCE);
    }
    return cluster;
  }

  @Override
  protected CalcitePreparingStmt getPreparingStmt(
      Context context, Type elementType, CalciteCatalogReader catalog, RelOptPlanner planner) {
    statement =
        new PreparingStatement(
            this,
            context,
            catalog,
            elementType == Object[].class
                ? EnumerableRel.Prefer.ARRAY
                : EnumerableRel.Prefer.CUSTOM,
            createCluster(planner, new RexBuilder(context.getTypeFactory())),
            speller,
            attempt,
            new TypeParameters(edgeTypes));
    return statement;
  }
}
