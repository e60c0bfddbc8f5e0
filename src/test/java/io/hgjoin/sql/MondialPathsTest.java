package io.hgjoin.sql;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.testing.Shared;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** Rivers and borders in the Mondial database, where nearly everything reaches everything. */
class MondialPathsTest {
  @Test
  void riversFlowIntoTheirOwnSeas() throws SQLException {
    String northSea = "SELECT COUNT(*) FROM river WHERE node REACHES NODE_OF('sea-Nordsee')";
    String downstream = " VIA ('to', '@water')";
    try (Connection c = connect()) {
      assertThat(rows(c, northSea)).containsExactly("196");
      assertThat(rows(c, northSea + downstream)).containsExactly("42");
      assertThat(rows(c, "SELECT 1 FROM river r JOIN sea s ON r.node REACHES s.node" + downstream))
          .hasSize(182);
    }
  }

  @Test
  void portugalReachesFinlandOverSixBorders() throws SQLException {
    String overland =
        " FROM country p JOIN country c ON p.node REACHES c.node VIA ('border', '@country')"
            + " WHERE p.car_code = 'P'";
    String distance = "SELECT DISTANCE(p.node, c.node, ARRAY['border', '@country'])";
    try (Connection c = connect()) {
      assertThat(rows(c, "SELECT c.car_code" + overland)).hasSize(44).contains("P");
      assertThat(rows(c, distance + overland + " AND c.car_code = 'SF'")).containsExactly("12");
      String within = "SELECT c.car_code" + overland.replace(" WHERE", " WITHIN %d WHERE");
      assertThat(rows(c, within.formatted(11))).doesNotContain("SF");
      assertThat(rows(c, within.formatted(12))).contains("SF");
    }
  }

  private static Connection connect() throws SQLException {
    return DriverManager.getConnection(
        "jdbc:hgjoin:" + Shared.path("files/mondial/mondial-europe.xml"));
  }
}
