package io.hgjoin.load.option;

import io.hgjoin.graph.HgJoinException;
import java.sql.Connection;
import java.sql.SQLException;

/** The other schemas of the Calcite model that a graph definition stands in. */
@FunctionalInterface
public interface SiblingSchemas {
  /** For a source that is opened on its own. */
  SiblingSchemas NONE =
      name -> {
        throw new HgJoinException(
            "schema '"
                + name
                + "' can be read only from inside a Calcite model. List this graph after it in a"
                + " model, or give \"jdbc\" in place of \"schema\".");
      };

  /** A new connection whose default schema is the named one. The caller closes it. */
  Connection connect(String name) throws SQLException;
}
