package io.hgjoin.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.graph.SourceTable;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.label.LabelBudget;
import io.hgjoin.testing.Connections;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The edge tables of saved graphs. Both fixtures were read from the same made-up ferry routes, and
 * neither may ever change.
 */
class SavedTablesTest {
  @TempDir Path folder;

  @Test
  void everyReleaseOpensFormatTwo() throws Exception {
    try (IndexFile file = open("format-2.hgj");
        Connection connection = Connections.OURS.open(file.index())) {
      assertThat(file.index().graph().tables().stream().flatMap(t -> t.fields().stream()))
          .map(SourceTable.Field::origin)
          .contains(SourceTable.Origin.values());
      assertThat(Connections.rows(connection, "SELECT * FROM route"))
          .containsExactly(
              "3,1,ferry,40,null", "1,2,null,25,7.50", "2,9,ferry,60,null", "1,null,bus,null,null");
      assertThat(Connections.rows(connection, "SELECT * FROM calls"))
          .containsExactly("Måke,2", "Tern,3", "Gull,1");
      assertThat(file.index().graph().lacksTables()).isFalse();
    }
  }

  @Test
  void savingTheTablesAgainAddsNoBytes() throws URISyntaxException, IOException {
    Path copy = folder.resolve("copy.hgj");
    try (IndexFile file = open("format-2.hgj")) {
      IndexFile.write(copy, file.index(), file.origin(), List.of(), IndexFile.Progress.NONE);
      try (IndexFile again = IndexFile.open(copy, LabelBudget.DEFAULT)) {
        assertThat(Contents.of(again.index())).isEqualTo(Contents.of(file.index()));
      }
    }
    assertThat(Files.size(copy)).isEqualTo(Files.size(fixture("format-2.hgj")));
  }

  @Test
  void formatOneKnowsWhetherItLacksTables() throws URISyntaxException, SQLException {
    try (IndexFile ferries = open("format-1-tables.hgj");
        IndexFile railway = open("format-1.hgj");
        Connection connection = Connections.OURS.open(ferries.index())) {
      assertThat(Connections.rows(connection, "SELECT COUNT(*) FROM hgjoin.edges"))
          .containsExactly("6");
      assertThat(ferries.index().graph().lacksTables()).isTrue();
      GraphIndex savedAgain = RoundTrip.of(ferries.index(), List.of());
      assertThat(savedAgain.graph().lacksTables()).isTrue();
      assertThat(railway.index().graph().lacksTables()).isFalse();
    }
  }

  private IndexFile open(String name) throws URISyntaxException {
    return IndexFile.open(fixture(name), LabelBudget.DEFAULT);
  }

  private Path fixture(String name) throws URISyntaxException {
    return Path.of(getClass().getResource(name).toURI());
  }
}
