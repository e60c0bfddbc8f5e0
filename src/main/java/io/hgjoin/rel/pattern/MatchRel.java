package io.hgjoin.rel.pattern;

import io.hgjoin.join.pattern.Vertex;
import io.hgjoin.join.tuple.Matches;
import io.hgjoin.rel.exec.Implementor;
import io.hgjoin.resource.Workspace;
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
