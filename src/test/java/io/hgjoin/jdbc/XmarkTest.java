package io.hgjoin.jdbc;

import io.hgjoin.testing.XmarkAnswers;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The workload on XMark's two smaller documents. */
class XmarkTest {
  @TestFactory
  Stream<DynamicTest> answersAreAsListedAtAHundredth() throws Exception {
    return XmarkAnswers.tests("0.01", "");
  }

  @TestFactory
  Stream<DynamicTest> answersAreAsListedAtATenth() throws Exception {
    return XmarkAnswers.tests("0.1", "");
  }

  @TestFactory
  Stream<DynamicTest> shortestPathPlannerGivesThemToo() throws Exception {
    return XmarkAnswers.tests("0.01", ";planner=shortest-path");
  }
}
