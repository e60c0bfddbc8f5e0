package io.hgjoin.rel.exec;

import io.hgjoin.sql.function.Checkpoint;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.linq4j.function.Function;
import org.apache.calcite.linq4j.tree.BlockStatement;
import org.apache.calcite.linq4j.tree.DeclarationStatement;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.ForStatement;
import org.apache.calcite.linq4j.tree.FunctionExpression;
import org.apache.calcite.linq4j.tree.ParameterExpression;
import org.apache.calcite.linq4j.tree.Shuttle;
import org.apache.calcite.linq4j.tree.Statement;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.linq4j.tree.WhileStatement;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.jspecify.annotations.Nullable;

/**
 * Tops a plan, and makes every loop and lambda in its generated code poll the cancel flag.
 *
 * <p>Calcite's operators never poll it, but all that they do for a row passes through such code. So
 * this also stops a join that compares rows for hours and emits none.
 */
public final class Cancellable extends SingleRel implements EnumerableRel {
  private static final ParameterExpression CHECKPOINT =
      Expressions.parameter(Modifier.FINAL, Checkpoint.class, "hgjoinCheckpoint");
  private static final Statement POLL = Expressions.statement(Expressions.call(CHECKPOINT, "run"));

  public Cancellable(RelNode input) {
    super(input.getCluster(), input.getTraitSet(), input);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new Cancellable(sole(inputs));
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    Result result = implementor.visitChild(this, 0, (EnumerableRel) getInput(), prefer);
    Expression checkpoint = Expressions.new_(Checkpoint.class, DataContext.ROOT);
    Statement declaration = Expressions.declare(Modifier.FINAL, CHECKPOINT, checkpoint);
    BlockStatement block = after(declaration, result.block.accept(new Polls()));
    return new Result(block, result.physType, result.format);
  }

  private static BlockStatement after(Statement first, Statement rest) {
    List<Statement> statements = new ArrayList<>(List.of(first));
    statements.addAll(rest instanceof BlockStatement block ? block.statements : List.of(rest));
    return Expressions.block(rest.getType(), statements);
  }

  private static final class Polls extends Shuttle {
    @Override
    public Statement visit(WhileStatement loop, Expression condition, Statement body) {
      return super.visit(loop, condition, after(POLL, body));
    }

    @Override
    public ForStatement visit(
        ForStatement loop,
        List<DeclarationStatement> declarations,
        @Nullable Expression condition,
        @Nullable Expression post,
        Statement body) {
      return super.visit(loop, declarations, condition, post, after(POLL, body));
    }

    @Override
    @SuppressWarnings({"rawtypes", "unchecked"}) // As the overridden method is.
    public Expression visit(FunctionExpression lambda, @Nullable BlockStatement body) {
      if (body == null) {
        return lambda;
      }
      Class<Function<?>> type = (Class<Function<?>>) Types.toClass(lambda.getType());
      return new FunctionExpression<>(type, after(POLL, body), lambda.parameterList);
    }
  }
}
