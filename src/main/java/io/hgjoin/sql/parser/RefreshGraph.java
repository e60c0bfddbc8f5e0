package io.hgjoin.sql.parser;

import java.util.List;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.parser.SqlParserPos;

/** {@code REFRESH GRAPH}: a query of {@code hgjoin.status}, before which the driver refreshes. */
public final class RefreshGraph extends SqlSelect {
  RefreshGraph(SqlParserPos pos) {
    super(
        pos,
        null,
        new SqlNodeList(List.of(SqlIdentifier.star(pos)), pos),
        new SqlIdentifier(List.of("hgjoin", "status"), pos),
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null);
  }
}
