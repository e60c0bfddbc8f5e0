package io.hgjoin.server;

import io.hgjoin.jdbc.value.CellType;
import io.hgjoin.jdbc.value.ConvertingResultSet;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta.Frame;
import org.jspecify.annotations.Nullable;

/** A result that is being sent, a page at a time. Not thread-safe. */
final class Pages {
  static final int MOST_ROWS = 10_000;

  private final ConvertingResultSet result;
  private final WireFormat format;
  private long rowsSent;
  private boolean done;

  Pages(ResultSet result, WireFormat format) throws SQLException {
    this.result = result.unwrap(ConvertingResultSet.class);
    this.format = format;
  }

  /**
   * Whether a fetch at this offset asks for the next page. Any other would lose or repeat rows in
   * silence. Clients that keep no count, such as Avatica's for Go, always send 0.
   */
  boolean goesOnAt(long offset) {
    return offset == rowsSent || offset == 0;
  }

  Frame first(int rows) throws SQLException {
    return next(Math.min(rows, AvaticaStatement.DEFAULT_FETCH_SIZE));
  }

  /** To a client, a page of no rows ends the result, so a size of 0 or less is the usual one. */
  Frame next(int rows) throws SQLException {
    int most = rows <= 0 ? AvaticaStatement.DEFAULT_FETCH_SIZE : Math.min(rows, MOST_ROWS);
    List<Object> page = new ArrayList<>();
    while (!done && page.size() < most) {
      done = !result.next();
      if (!done) {
        page.add(row());
      }
    }
    rowsSent += page.size();
    return new Frame(rowsSent - page.size(), done, page);
  }

  private List<@Nullable Object> row() throws SQLException {
    List<@Nullable Object> row = new ArrayList<>(result.types().size());
    for (CellType type : result.types()) {
      row.add(format.value(type, result.plain(row.size() + 1)));
    }
    return row;
  }
}
