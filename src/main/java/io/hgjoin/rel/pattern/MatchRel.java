package io.hgjoin.rel.pattern;

import io.hgjoin.join.Matches;
import io.hgjoin.join.Vertex;
import io.hgjoin.join.memory.Workspace;
import io.hgjoin.rel.exec.Implementor;
import java.util.List;
import org.apache.calcite.plan.Convention;

/** An operator that finds the matches of part of a pattern, as numbers of its vertices' rows. */
public interface MatchRel extends Physical {
  Convention CONVENTION = new Convention.Impl("MATCHES", Physical.class);

  Compiled implement(Implementor implementor);

  /** Such an operator, ready to run. Threads may share it. */
  interface Compiled {
    Matches open(List<Vertex> vertices, Workspace workspace);
  }
}
