import io.hgjoin.HgGraph;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.apache.calcite.jdbc.CalciteConnection;

/** Counts the same pairs through the API and through the driver. */
public final class Embedder {
  private Embedder() {}

  public static void main(String[] args) throws SQLException {
    try (HgGraph graph = HgGraph.open(Path.of(args[0]));
        Connection stock = DriverManager.getConnection("jdbc:calcite:lex=JAVA");
        Connection ours = DriverManager.getConnection("jdbc:hgjoin:" + args[0])) {
      graph.addTo(stock.unwrap(CalciteConnection.class).getRootSchema(), "graph");
      stock.setSchema("graph");
      System.out.println(count(stock) + " " + count(ours));
    }
  }

  private static long count(Connection connection) throws SQLException {
    String sql = "SELECT COUNT(*) FROM service s JOIN library l ON REACHES(s.node, l.node)";
    ResultSet rows = connection.createStatement().executeQuery(sql);
    rows.next();
    return rows.getLong(1);
  }
}
