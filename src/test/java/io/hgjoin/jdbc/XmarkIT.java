package io.hgjoin.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.testing.XmarkAnswers;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** The workload on XMark's full document, of 1.7 million elements. */
@Tag("slow")
class XmarkIT {
  @TestFactory
  Stream<DynamicTest> answersAreAsListedInAGigabyteOfHeap() throws Exception {
    assertThat(Runtime.getRuntime().maxMemory()).as("the heap").isLessThanOrEqualTo(1L << 30);
    return XmarkAnswers.tests("1.0", "");
  }

  @TestFactory
  Stream<DynamicTest> shortestPathPlannerGivesThemToo() throws Exception {
    return XmarkAnswers.tests("1.0", ";planner=shortest-path");
  }
}
