package io.hgjoin.sql;

import static io.hgjoin.testing.Connections.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.graph.Column;
import io.hgjoin.graph.Graph;
import io.hgjoin.graph.Tag;
import io.hgjoin.testing.Connections;
import io.hgjoin.testing.RandomGraphs;
import io.hgjoin.testing.RandomIndexes;
import io.hgjoin.testing.Twin;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Puts random conditions wherever SQL allows one, and compares the rows with the twin's. */
class ConditionsPropertyTest {
  /** A row of a tag's table; {@code ref} is a node, a number that is none, or null. */
  private record Row(long node, Long ref) {}

  /** A condition on the tables a and b, with its truth in three values. */
  private record Condition(String sql, BiFunction<Row, Row, Boolean> truth) {
    boolean holds(Row a, Row b) {
      return Boolean.TRUE.equals(truth.apply(a, b));
    }
  }

  private enum Place {
    WHERE("SELECT a.node, b.node FROM a, b WHERE %s"),
    SELECT_LIST("SELECT a.node, b.node, %s FROM a, b"),
    CASE("SELECT a.node, b.node FROM a, b WHERE CASE WHEN %s THEN 1 ELSE 0 END = 1"),
    HAVING(
        "SELECT a.node, b.node FROM a, b GROUP BY a.node, a.\"ref\", b.node, b.\"ref\" HAVING %s"),
    LEFT_JOIN("SELECT a.node, b.node FROM a LEFT JOIN b ON %s"),
    RIGHT_JOIN("SELECT a.node, b.node FROM a RIGHT JOIN b ON %s"),
    FULL_JOIN("SELECT a.node, b.node FROM a FULL JOIN b ON %s"),
    EXISTS("SELECT a.node FROM a WHERE EXISTS (SELECT 1 FROM b WHERE %s)"),
    IN("SELECT a.node FROM a WHERE 1 IN (SELECT 1 FROM b WHERE %s)"),
    NOT_EXISTS("SELECT a.node FROM a WHERE NOT EXISTS (SELECT 1 FROM b WHERE %s)"),
    COUNT("SELECT a.node, (SELECT COUNT(*) FROM b WHERE %s) FROM a");

    private final String sql;

    Place(String sql) {
      this.sql = sql;
    }
  }

  @Property(tries = 14, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void conditionMeansTheSameEverywhere(@ForAll long seed) throws SQLException {
    Random random = new Random(seed);
    Graph graph = RandomGraphs.of(random, 24);
    Twin twin = new Twin(graph);
    Connections driver = Connections.values()[random.nextInt(2)];
    try (Connection c = driver.open(RandomIndexes.of(random, graph))) {
      for (Place place : Place.values()) {
        Condition condition = condition(random, twin, random.nextInt(3));
        String sql = place.sql.formatted(condition.sql());
        assertThat(rows(c, sql))
            .as("%s: %s", driver, sql)
            .containsExactlyInAnyOrderElementsOf(
                expected(place, condition, table(graph, 0), table(graph, 1)));
      }
    }
  }

  private static List<String> expected(Place place, Condition test, List<Row> as, List<Row> bs) {
    List<String> rows = new ArrayList<>();
    for (Row a : as) {
      List<Row> matches = bs.stream().filter(b -> test.holds(a, b)).toList();
      switch (place) {
        case SELECT_LIST ->
            bs.forEach(b -> rows.add(a.node() + "," + b.node() + "," + test.truth().apply(a, b)));
        case EXISTS, IN, NOT_EXISTS -> {
          if (matches.isEmpty() == (place == Place.NOT_EXISTS)) {
            rows.add("" + a.node());
          }
        }
        case COUNT -> rows.add(a.node() + "," + matches.size());
        default -> matches.forEach(b -> rows.add(a.node() + "," + b.node()));
      }
      if (matches.isEmpty() && (place == Place.LEFT_JOIN || place == Place.FULL_JOIN)) {
        rows.add(a.node() + ",null");
      }
    }
    if (place == Place.RIGHT_JOIN || place == Place.FULL_JOIN) {
      bs.stream()
          .filter(b -> as.stream().noneMatch(a -> test.holds(a, b)))
          .forEach(b -> rows.add("null," + b.node()));
    }
    return rows;
  }

  private static Condition condition(Random random, Twin twin, int depth) {
    if (depth == 0) {
      return predicate(random, twin);
    }
    Condition left = condition(random, twin, depth - 1);
    Condition right = condition(random, twin, random.nextInt(depth));
    Boolean decisive = random.nextBoolean();
    return new Condition(
        "(" + left.sql() + (decisive ? " OR " : " AND ") + right.sql() + ")",
        (a, b) -> {
          Boolean x = left.truth().apply(a, b);
          Boolean y = right.truth().apply(a, b);
          if (decisive.equals(x) || decisive.equals(y)) {
            return decisive;
          }
          return x == null ? null : y;
        });
  }

  private static Condition predicate(Random random, Twin twin) {
    List<String> columns = List.of("a.node", "b.node", "a.\"ref\"", "b.\"ref\"");
    int from = random.nextInt(columns.size());
    int to = random.nextInt(columns.size());
    boolean adjacent = random.nextBoolean();
    boolean negated = random.nextInt(4) == 0;
    String word = (negated ? " NOT" : "") + (adjacent ? " LINKS TO " : " REACHES ");
    return new Condition(
        columns.get(from) + word + columns.get(to),
        (a, b) -> {
          Long[] values = {a.node(), b.node(), a.ref(), b.ref()};
          Long x = values[from];
          Long y = values[to];
          if (x == null || y == null) {
            return null;
          }
          return negated != (adjacent ? twin.linksTo(x, y) : twin.reaches(x, y));
        });
  }

  private static List<Row> table(Graph graph, int index) {
    Tag tag = graph.tags().get(index);
    Column ref = tag.columns().stream().filter(c -> c.name().equals("ref")).findAny().orElseThrow();
    return IntStream.range(0, tag.nodes().size())
        .mapToObj(row -> new Row(tag.nodes().get(row), (Long) ref.get(row)))
        .toList();
  }
}
