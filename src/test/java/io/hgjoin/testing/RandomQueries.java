package io.hgjoin.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.index.GraphIndex;
import io.hgjoin.plan.PlannerOptions.Planner;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.tools.Program;
import org.apache.calcite.tools.Programs;
import org.apache.calcite.util.Holder;

/** Runs SQL in each of the ways that must all give one answer. */
public final class RandomQueries {
  private RandomQueries() {}

  /** Either driver, with any planner, and now and then so little memory that all spills. */
  public static Connection connect(Random random, GraphIndex index) throws SQLException {
    Connections driver = random.nextInt(4) == 0 ? Connections.STOCK : Connections.OURS;
    return driver.open(index, options(random));
  }

  public static String[] options(Random random) {
    return new String[] {
      "planner=" + Planner.values()[random.nextInt(Planner.values().length)],
      "memory=" + List.of("1", "2k", "64m").get(random.nextInt(3))
    };
  }

  public static List<String> sortedRows(Connection connection, String sql) throws SQLException {
    return Connections.rows(connection, sql).stream().sorted().toList();
  }

  /** The rows with our rules off: Calcite's own joins, over the scalar tests. */
  public static List<String> sortedRowsWithRulesOff(GraphIndex index, String sql)
      throws SQLException {
    Program withoutGathering =
        (planner, rel, traits, views, lattices) -> {
          planner.setRuleDescExclusionFilter(
              Pattern.compile("HgGatherRule|Join(Commute|PushThroughJoin)Rule.*"));
          RelNode plan = Programs.standard().run(planner, rel, traits, views, lattices);
          assertThat(RelOptUtil.toString(plan)).doesNotContain("HG", "HgFilter");
          return plan;
        };
    Consumer<Holder<Program>> choose = holder -> holder.set(withoutGathering);
    try (Hook.Closeable unused = Hook.PROGRAM.addThread(choose);
        Connection connection = Connections.OURS.open(index)) {
      return sortedRows(connection, sql);
    }
  }
}
