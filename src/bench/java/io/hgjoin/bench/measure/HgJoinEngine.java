package io.hgjoin.bench.measure;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** HGJoin through plain JDBC: each run sends the query's text in a new statement. */
public record HgJoinEngine(Connection connection) implements Engine {
  @Override
  public String name() {
    return "HGJoin";
  }

  @Override
  public Answer run(String sql, Deadline deadline) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(deadline.secondsLeft());
      try (ResultSet result = statement.executeQuery(sql)) {
        return Answer.read(result);
      }
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
