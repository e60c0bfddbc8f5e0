package io.hgjoin.bench;

import io.hgjoin.bench.query.Query;
import io.hgjoin.index.GraphIndex;
import io.hgjoin.jdbc.HgJoinDriver;
import io.hgjoin.plan.Pattern;
import io.hgjoin.plan.PlannerOptions.Planner;
import io.hgjoin.rel.HgFetch;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.rel.pattern.MatchRel;
import io.hgjoin.rule.HgJoinPrograms;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.tools.Program;
import org.apache.calcite.util.Holder;

/**
 * The operators that a planner chose for a query's pattern, taken out of the statement's plan so
 * that they can run with no SQL around them.
 */
record ChosenPlan(Pattern pattern, MatchRel root) {
  /** Plans a query that lists rows. The pattern's vertices are in the query's order. */
  @SuppressWarnings("try") // The hook is there only to be closed.
  static ChosenPlan of(Query query, GraphIndex index, Planner planner) throws SQLException {
    List<RelNode> plans = new ArrayList<>();
    Program keeping =
        (volcano, rel, traits, views, lattices) -> {
          plans.add(HgJoinPrograms.standard().run(volcano, rel, traits, views, lattices));
          return plans.get(0);
        };
    Consumer<Holder<Program>> choose = holder -> holder.set(keeping);
    try (Hook.Closeable unused = Hook.PROGRAM.addThread(choose);
        Connection connection =
            HgJoinDriver.connect(index, Map.of("planner", planner.toString()))) {
      connection.prepareStatement(query.sql()).close();
    }
    HgFetch fetch =
        (HgFetch) below(plans.get(0)).filter(HgFetch.class::isInstance).findFirst().orElseThrow();
    return new ChosenPlan(fetch.pattern().pattern(), (MatchRel) fetch.getInput(0));
  }

  private static Stream<RelNode> below(RelNode rel) {
    return Stream.concat(Stream.of(rel), rel.getInputs().stream().flatMap(ChosenPlan::below));
  }

  MatchRel.Compiled compile() {
    return root.implement(new Implementor(SqlConformanceEnum.DEFAULT, Map.of()));
  }
}
