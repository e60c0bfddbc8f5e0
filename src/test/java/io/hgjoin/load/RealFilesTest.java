package io.hgjoin.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.hgjoin.graph.Graph;
import io.hgjoin.testing.Shared;
import org.junit.jupiter.api.Test;

/** Other people's files load with no option as an independent reader loads them. */
class RealFilesTest {
  @Test
  void inferenceFindsWhatXmarksDtdDeclares() {
    Loaded inferred = Loaded.from(Shared.path("xmark/auction-0.01.xml.gz"));
    Loaded declared =
        Loaded.from(
            Shared.path("xmark/auction-0.01.xml.gz"), "dtd=" + Shared.path("xmark/auction.dtd"));
    assertThat(inferred.graph().nodeCount()).isEqualTo(17_132);
    assertThat(inferred.rules()).hasSize(10);
    assertThat(inferred.everything()).isEqualTo(declared.everything());
  }

  @Test
  void xmarkAtFullSizeLoads() {
    Graph graph = Loaded.from(Shared.path("xmark/auction-1.0.xml.gz")).graph();
    assertThat(graph.nodeCount()).isEqualTo(1_666_315);
    assertThat(graph.problems()).isEmpty();
  }
}
