package io.hgjoin.jdbc.statement;

import io.hgjoin.open.OpenGraph;
import io.hgjoin.prepare.validate.StatementException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives each run of a connection's statements a plan for the graph's present version. Threads may
 * share it.
 *
 * <p>A prepared statement keeps its plan until a refresh takes it away, so an idle one holds no old
 * version in memory. Its next use makes another.
 */
public final class StatementPlans implements OpenGraph.Listener {
  private final Connection connection;
  private final Session session;

  /** By the statement's id. */
  private final Map<Integer, Prepared> prepared = new ConcurrentHashMap<>();

  private final class Prepared {
    private final String sql;

    /** The default schema under which it was prepared, and its names keep their meaning. */
    private final List<String> schemaPath;

    private volatile @Nullable PinnedPlan kept;

    Prepared(String sql, List<String> schemaPath) {
      this.sql = sql;
      this.schemaPath = schemaPath;
    }

    PinnedPlan plan(AtomicBoolean cancelFlag) {
      PinnedPlan plan = kept;
      try {
        return plan != null && plan.schemas().isCurrent() ? plan : planAndKeep(cancelFlag);
      } catch (StatementException e) {
        throw StatementException.outdated(e);
      }
    }

    PinnedPlan planAndKeep(AtomicBoolean cancelFlag) {
      PinnedPlan plan = session.plan(sql, schemaPath, cancelFlag);
      kept = plan;
      // A refresh that came during the planning has found nothing to take away.
      if (!plan.schemas().isCurrent()) {
        kept = null;
      }
      return plan;
    }
  }

  StatementPlans(Connection connection, Session session) {
    this.connection = connection;
    this.session = session;
  }

  /** Gives a run the plan of a statement that was not prepared. */
  public PlanSignature pin(Execution run, String sql) throws SQLException {
    return run.pin(afterAnyRefresh(run, session.plan(sql, session.schemaPath(), run.cancelFlag())));
  }

  /** Plans a statement that is to have this id. */
  public PlanSignature prepare(int id, String sql) throws SQLException {
    Prepared statement = new Prepared(sql, session.schemaPath());
    prepared.put(id, statement);
    try {
      return inTime(statement::planAndKeep);
    } catch (SQLException | Error e) {
      forget(id);
      throw e;
    }
  }

  /** Gives a run the plan of a prepared statement, for these values of its parameters. */
  PlanSignature pinPrepared(Execution run, int id, List<@Nullable Object> values)
      throws SQLException {
    PinnedPlan general = afterAnyRefresh(run, find(id).plan(run.cancelFlag()));
    return run.pin(session.planFor(general, values, run.cancelFlag()));
  }

  /** A prepared statement's columns and parameters in the present version. */
  PlanSignature describe(int id) throws SQLException {
    return inTime(find(id)::plan);
  }

  /** Whether a text is REFRESH GRAPH, the one statement that does more than give rows. */
  boolean isRefresh(String sql) {
    try {
      List<String> schemaPath = session.schemaPath();
      return inTime(cancelFlag -> session.plan(sql, schemaPath, cancelFlag)).refreshes();
    } catch (SQLException e) {
      return false;
    }
  }

  void forget(int id) {
    prepared.remove(id);
  }

  @Override
  public void versionChanged() {
    prepared.values().forEach(statement -> statement.kept = null);
  }

  private Prepared find(int id) throws SQLException {
    Prepared statement = prepared.get(id);
    if (statement == null) {
      throw new SQLException("Statement closed");
    }
    return statement;
  }

  /** Carries out a REFRESH GRAPH, whose row is then read from the version that it has made. */
  private PinnedPlan afterAnyRefresh(Execution run, PinnedPlan pinned) throws SQLException {
    if (!pinned.plan().refreshes()) {
      return pinned;
    }
    session.refresh(run.cancelFlag());
    return session.plan(
        pinned.plan().sql, pinned.schemas().getDefaultSchemaPath(), run.cancelFlag());
  }

  /** Outside a run there is no time limit, so the connection's network time-out serves. */
  private PlanSignature inTime(Function<AtomicBoolean, PinnedPlan> planner) throws SQLException {
    Execution planning = Execution.start((int) Math.ceil(connection.getNetworkTimeout() / 1000.0));
    try {
      return new PlanSignature(planner.apply(planning.cancelFlag()).plan());
    } catch (RuntimeException e) {
      throw planning.fail(e);
    } finally {
      planning.finish();
    }
  }
}
