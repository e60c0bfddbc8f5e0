package io.hgjoin.jdbc.statement;

import io.hgjoin.jdbc.value.ConvertingStatement;
import io.hgjoin.prepare.validate.StatementException;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;

/** A prepared statement that any thread can cancel, at once, and that can then be used again. */
public final class HgJoinPreparedStatement extends ConvertingStatement {
  private final HgJoinConnection owner;

  public HgJoinPreparedStatement(
      HgJoinConnection owner,
      Meta.@Nullable StatementHandle handle,
      Meta.Signature signature,
      int type,
      int concurrency,
      int holdability)
      throws SQLException {
    super(owner, handle, signature, type, concurrency, holdability);
    this.owner = owner;
  }

  /** Gives the run that is starting its plan, for the values that the parameters have now. */
  PlanSignature pinPlan() throws SQLException {
    PlanSignature signature =
        owner.plans().pinPrepared(owner.execution(getId()), getId(), values());
    setSignature(signature);
    return signature;
  }

  /** The columns that it would have if it ran now. */
  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    followRefresh();
    return new HgJoinResultSetMetaData(this, getSignature());
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    followRefresh();
    return this;
  }

  private void followRefresh() throws SQLException {
    checkOpen();
    setSignature(owner.plans().describe(getId()));
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    return owner.run(this, super::executeQuery);
  }

  @Override
  public boolean execute() throws SQLException {
    return owner.run(this, super::execute);
  }

  /** Frameworks send a statement this way if they expect no rows of it. */
  @Override
  public long executeLargeUpdate() throws SQLException {
    if (!((PlanSignature) getSignature()).refreshes()) {
      throw Failures.of(StatementException.readOnly());
    }
    executeQuery().close();
    return 0;
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    throw Failures.of(StatementException.readOnly());
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It must not wait for the run.
  public void cancel() throws SQLException {
    checkOpen();
    owner.execution(getId()).cancel();
  }

  @Override
  public boolean getMoreResults(int current) throws SQLException {
    boolean more = super.getMoreResults(current);
    openResultSet = null;
    return more;
  }

  @Override
  public void setEscapeProcessing(boolean enable) throws SQLException {
    checkOpen();
  }

  @Override
  public void setPoolable(boolean poolable) throws SQLException {
    checkOpen();
  }

  @Override
  public int isNullable(int parameter) throws SQLException {
    getParameter(parameter);
    return parameterNullable;
  }

  @Override
  public boolean isSigned(int parameter) throws SQLException {
    return Parameters.isNumber(getParameterType(parameter));
  }

  @Override
  public String getParameterClassName(int parameter) throws SQLException {
    return Parameters.javaClass(getParameterType(parameter)).getName();
  }
}
